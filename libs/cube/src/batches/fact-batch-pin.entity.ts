import { Entity, PrimaryColumn } from 'typeorm';
import type { BatchId } from '../engine/fact-engine.js';

@Entity('fact_batch_pin')
export class FactBatchPinEntity {
  @PrimaryColumn('text') owner!: string;
  @PrimaryColumn('bigint', { name: 'batch_id' }) batchId!: BatchId;
}
