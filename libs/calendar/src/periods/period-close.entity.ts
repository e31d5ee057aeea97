import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The type of workflow subject, and of audit entries. */
export const PERIOD_CLOSE = 'period-close';

@Entity('period_close')
export class PeriodCloseEntity {
  @PrimaryColumn('uuid') id!: string;
  /** The order of the proposals. */
  @Column({ type: 'bigint', insert: false, update: false }) position!: string;
  @Column('date') through!: BusinessDate;
  @Column('text') status!: string;
  @Column('integer') version!: number;
  /** Its process is over. */
  @Column('boolean') ended!: boolean;
  /** It is in force, whatever a customer's process calls that status. */
  @Column('boolean') closed!: boolean;
  @Column('text', { name: 'proposed_by' }) proposedBy!: string;
  @Column('timestamptz', { name: 'proposed_at' }) proposedAt!: Date;
  @Column('text', { name: 'approved_by', nullable: true }) approvedBy!: string | null;
  @Column('timestamptz', { name: 'approved_at', nullable: true }) approvedAt!: Date | null;
}
