import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Deadline } from './deadline.js';
import type { StoredDefinition } from './definition.js';

export type Stage = 'draft' | 'published' | 'archived' | 'deleted';

@Entity('sign_off_definition')
export class DefinitionEntity implements StoredDefinition {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') name!: string;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('text', { nullable: true }) category!: string | null;
  @Column('text', { name: 'workflow_type' }) workflowType!: string;
  @Column('jsonb', { name: 'workflow_variables' }) workflowVariables!: Readonly<Record<string, string>>;
  @Column('date', { name: 'start_date' }) startDate!: BusinessDate;
  @Column('date', { name: 'end_date', nullable: true }) endDate!: BusinessDate | null;
  @Column('text') server!: string;
  @Column('text') cube!: string;
  @Column('text') store!: string;
  @Column('text') scope!: string;
  @Column('jsonb') kpis!: readonly string[];
  @Column('text', { name: 'linked_dashboard_id', nullable: true }) linkedDashboardId!: string | null;
  @Column('jsonb', { nullable: true }) deadline!: Deadline | null;
  @Column('text', { nullable: true }) calendar!: string | null;
  @Column('text') status!: string;
  @Column('integer') version!: number;
  /** What the process's service tasks have done to it. It is in no answer. */
  @Column('text', { select: false }) stage!: Stage;
  /** The as-of date for which its calendar last gave it tasks. It is in no answer. */
  @Column('date', { name: 'planned_through', nullable: true, select: false })
  plannedThrough!: BusinessDate | null;
}
