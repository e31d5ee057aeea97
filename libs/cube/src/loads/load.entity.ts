import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { LoadMode } from './load-listeners.js';

@Entity('fact_load')
export class LoadEntity {
  @PrimaryColumn('uuid') id!: string;
  @Column('bigint') position!: string;
  @Column('text') server!: string;
  @Column('text') store!: string;
  @Column('text') mode!: LoadMode;
  @Column('jsonb') dates!: readonly BusinessDate[];
  @Column('bigint', { name: 'row_count', transformer: { from: Number, to: String } }) rows!: number;
  @Column('jsonb') warnings!: readonly string[];
  @Column('text', { name: 'loaded_by' }) loadedBy!: string;
  @Column('timestamptz', { name: 'loaded_at' }) loadedAt!: Date;
}

export type Load = Readonly<Omit<LoadEntity, 'position' | 'server' | 'store'>>;
