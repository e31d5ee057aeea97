import type { BatchId, FactPart } from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { AdjustmentTarget, TargetStatus } from './adjustment-target.js';
import type { FreezeSummary } from './freeze.dto.js';
import type { OverlayBatches } from './overlay-tables.js';

@Entity('fact_freeze')
export class FreezeEntity implements AdjustmentTarget, TargetStatus, OverlayBatches {
  @PrimaryColumn('text') id!: string;
  @Column('text') name!: string;
  @Column('text', { name: 'series_id' }) seriesId!: string;
  @Column('text') server!: string;
  @Column('text') cube!: string;
  @Column('text') store!: string;
  @Column('date', { name: 'as_of_date' }) asOfDate!: BusinessDate;
  @Column('text') scope!: string;
  @Column('text') status!: string;
  @Column('boolean') approved!: boolean;
  @Column('text', { name: 'frozen_batch' }) frozenBatch!: BatchId;
  @Column('text', { name: 'change_batches', array: true }) changeBatches!: readonly BatchId[];
  /** The change batches that bring facts of their own, which then count nowhere else. */
  @Column('text', { name: 'claiming_batches', array: true }) claimingBatches!: readonly BatchId[];
  /** A digest of the live facts that it was taken from. */
  @Column('text') basis!: string;
  /** The same, of those facts before the date's upserts and deletions. */
  @Column('text') origin!: string;
  @Column('jsonb') summary!: FreezeSummary;
  /** It holds its facts no more, and counts in no view but its own. */
  @Column('boolean') cancelled!: boolean;
  /** The reference data as it stood at the freeze. */
  @Column('jsonb', { name: 'reference_state', select: false }) referenceState!: FactPart[];
  @Column('bigint', { nullable: true, select: false }) revision!: string | null;
}

export type Freeze = Readonly<Omit<FreezeEntity, 'referenceState' | 'revision'>>;

/** A frozen target, as views read it. */
export type Overlay = Omit<Freeze, 'summary' | 'cancelled'>;

/** An overlay as one commit left it. The revision is null if the current transaction has changed it. */
export interface RevisedOverlay extends Overlay {
  readonly cancelled: boolean;
  readonly revision: number | null;
}
