import type { BatchId } from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { FieldEffect, Outcome, RollOverSource } from '../executions/outcome.dto.js';
import type { AdjustmentStatus } from '../requests/adjustment.dto.js';

/** An adjustment as the ledger keeps it. `Outcome` describes the fields that are computed. */
@Entity('adjustment')
export class AdjustmentEntity implements Omit<Outcome, 'batch'> {
  @PrimaryColumn('text') id!: string;
  @Column('text', { name: 'target_id' }) targetId!: string;
  @Column('integer') position!: number;
  @Column('date', { name: 'as_of_date' }) asOfDate!: BusinessDate;
  @Column('text') type!: string;
  @Column('text') kind!: string;
  @Column('text') location!: string;
  @Column('jsonb') input!: Readonly<Record<string, unknown>>;
  @Column('text') reason!: string;
  @Column('text', { nullable: true }) comment!: string | null;
  @Column('date', { name: 'valid_to', nullable: true }) validTo!: BusinessDate | null;
  @Column('boolean', { name: 'create_fact' }) createFact!: boolean;
  @Column('text') status!: AdjustmentStatus;
  @Column('text', { nullable: true }) batch!: BatchId | null;
  @Column('boolean', { name: 'claims_facts' }) claimsFacts!: boolean;
  @Column('jsonb') effects!: readonly FieldEffect[];
  @Column('integer') facts!: number;
  @Column('integer', { name: 'left_out' }) leftOut!: number;
  @Column('jsonb') warnings!: readonly string[];
  @Column('jsonb', { nullable: true }) source!: RollOverSource | null;
  /** Rises when a person changes or deletes it, and not when it is computed again. */
  @Column('integer') version!: number;
  /** It was deleted by a restart, or with its original. It then says nothing of what anybody wants for this task. */
  @Column('boolean') dropped!: boolean;
  @Column('text', { name: 'recurs_from', nullable: true }) recursFrom!: string | null;
  /** The version of the original that it was copied from. */
  @Column('integer', { name: 'origin_version', nullable: true }) originVersion!: number | null;
  @Column('date', { name: 'first_date' }) firstDate!: BusinessDate;
  @Column('text', { array: true }) authors!: readonly string[];
  @Column('text', { name: 'created_by' }) createdBy!: string;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('text', { name: 'changed_by' }) changedBy!: string;
  @Column('timestamptz', { name: 'changed_at' }) changedAt!: Date;
}
