import type { Waiver } from 'countersign/calendar/internal';
import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { KpiVerdict } from '../kpis/kpi-source.js';
import type { SignOffTask } from './task.dto.js';

/** How far a task has come through an outage of its server. */
export type ServerState = 'up' | 'down' | 'restoring';

/** `SignOffTask` describes the fields that answers show. */
@Entity('sign_off_task')
export class TaskEntity implements Omit<SignOffTask, 'drifted'> {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid', { name: 'definition_id' }) definitionId!: string;
  @Column('text') name!: string;
  @Column('date', { name: 'as_of_date' }) asOfDate!: BusinessDate;
  @Column('text') status!: string;
  @Column('integer') version!: number;
  @Column('text', { nullable: true }) category!: string | null;
  @Column('text') server!: string;
  @Column('text') cube!: string;
  @Column('text') store!: string;
  @Column('text') scope!: string;
  @Column('text', { name: 'workflow_type' }) workflowType!: string;
  @Column('jsonb', { name: 'workflow_variables' }) workflowVariables!: Readonly<Record<string, string>>;
  @Column('jsonb') kpis!: readonly string[];
  @Column('jsonb', { name: 'kpi_verdicts' }) kpiVerdicts!: readonly KpiVerdict[];
  @Column('jsonb') waivers!: readonly Waiver[];
  @Column('integer') freezes!: number;
  @Column('boolean') approved!: boolean;
  @Column('boolean') cancelled!: boolean;
  @Column('integer') approvals!: number;
  @Column('timestamptz', { name: 'due_at', nullable: true }) dueAt!: Date | null;
  @Column('timestamptz', { name: 'escalated_at', nullable: true }) escalatedAt!: Date | null;
  /** Null while the live facts equal the frozen ones. */
  @Column('text', { name: 'drift_fingerprint', nullable: true }) driftFingerprint!: string | null;
  @Column('text', { name: 'server_state' }) serverState!: ServerState;
  /** The identities of those who chose its approvers after it was started. */
  @Column('text', { name: 'reassigned_by', array: true }) reassignedBy!: readonly string[];
}
