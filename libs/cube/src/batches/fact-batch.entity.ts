import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { BatchId, EngineColumn } from '../engine/fact-engine.js';

@Entity('fact_batch')
export class FactBatchEntity {
  @PrimaryColumn('bigint') id!: BatchId;
  @Column('text') server!: string;
  @Column('text', { name: 'table_name' }) table!: string;
  @Column('json', { name: 'table_columns' }) columns!: readonly EngineColumn[];
  @Column('text') state!: 'LEASED' | 'CURRENT' | 'RETIRED' | 'SWEPT';
  @Column('timestamptz', { name: 'sweep_after', nullable: true }) sweepAfter!: Date | null;
}
