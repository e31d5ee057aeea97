import type { BatchId } from 'countersign/cube/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { OverlayBatches } from './overlay-tables.js';

/** A target's batches as they were when it was approved. */
@Entity('fact_freeze_seal')
export class SealEntity implements OverlayBatches {
  @PrimaryColumn('text') id!: string;
  @Column('text', { name: 'target_id' }) targetId!: string;
  @Column('text', { name: 'frozen_batch' }) frozenBatch!: BatchId;
  @Column('text', { name: 'change_batches', array: true }) changeBatches!: readonly BatchId[];
}
