import type { Adjustment, Seal } from 'countersign/adjustments/internal';
import type { Waiver } from 'countersign/calendar/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Approval } from './approval.dto.js';

/** All that the evidence says, as it stood at the approval. */
@Entity('sign_off_approval')
export class ApprovalEntity implements Approval {
  @PrimaryColumn('uuid', { name: 'task_id' }) taskId!: string;
  @PrimaryColumn('integer') number!: number;
  @Column('text', { name: 'approved_by' }) approvedBy!: string;
  @Column('timestamptz', { name: 'approved_at' }) approvedAt!: Date;
  @Column('text', { name: 'manifest_digest', nullable: true }) manifestDigest!: string | null;
  /** The version of the approving step. It is set before the approval commits. */
  @Column('integer', { name: 'task_version', nullable: true }) taskVersion!: number;
  @Column('json') seal!: Seal;
  @Column('json') adjustments!: readonly Adjustment[];
  @Column('jsonb') waivers!: readonly Waiver[];
  /** It too is set before the approval commits. */
  @Column('uuid', { name: 'export_job', nullable: true }) exportJob!: string;
  @Column('timestamptz', { name: 'exported_at', nullable: true }) exportedAt!: Date | null;
}
