import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { KpiType, PollingFrequency, Structure, StructureStatus } from './structure.js';

@Entity('limit_structure')
export class StructureEntity implements Structure {
  @PrimaryColumn('text') id!: string;
  @Column('text') name!: string;
  @Column('text', { name: 'group_name', nullable: true }) group!: string | null;
  @Column('text', { nullable: true }) comment!: string | null;
  @Column('text') server!: string;
  @Column('text') cube!: string;
  @Column('text') measure!: string;
  @Column('text', { name: 'scope_keys', array: true }) scopeKeys!: string[];
  @Column('text', { name: 'polling_frequency' }) pollingFrequency!: PollingFrequency;
  @Column('text', { name: 'kpi_type' }) kpiType!: KpiType;
  @Column('boolean', { name: 'absolute_value' }) absoluteValue!: boolean;
  @Column('numeric', { name: 'warning_threshold', nullable: true }) warningThreshold!: string | null;
  @Column('text', { name: 'workflow_type' }) workflowType!: string;
  @Column('jsonb', { name: 'workflow_parameters' }) workflowParameters!: Record<string, string>;
  @Column('text', { name: 'exception_workflow' }) exceptionWorkflow!: string;
  @Column('text', { name: 'dashboard_id', nullable: true }) dashboardId!: string | null;
  @Column('text') status!: StructureStatus;
  @Column('integer') version!: number;
  @Column('bigint') revision!: string;
}
