import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { LimitType } from '../definitions/inventory/limit.js';
import type { Incident, IncidentFlag, JudgedStatus, ReferenceChange } from './incident.js';

@Entity('limit_incident')
export class IncidentEntity implements Omit<Incident, 'run'> {
  @PrimaryColumn('text') id!: string;
  @Column({ type: 'bigint', insert: false, update: false }) position!: string;
  @Column('text', { name: 'structure_id' }) structureId!: string;
  @Column('text') location!: string;
  @Column('text', { name: 'limit_id' }) limitId!: string;
  @Column('text', { name: 'limit_type', nullable: true }) limitType!: LimitType | null;
  @Column('integer', { name: 'limit_version', nullable: true }) limitVersion!: number | null;
  @Column('jsonb', { name: 'reference_change', nullable: true }) referenceChange!: ReferenceChange | null;
  @Column('bigint', { name: 'reference_loads_seen', nullable: true }) referenceLoadsSeen!: string | null;
  @Column('text') status!: string;
  @Column('integer') version!: number;
  @Column('boolean', { name: 'is_open' }) isOpen!: boolean;
  @Column('boolean', { name: 'awaits_review' }) awaitsReview!: boolean;
  @Column('text', { nullable: true }) flag!: IncidentFlag | null;
  @Column('date', { name: 'as_of_date' }) asOfDate!: BusinessDate;
  @Column('text', { name: 'result_status' }) resultStatus!: JudgedStatus;
  @Column('numeric') value!: string;
  @Column('numeric', { name: 'limit_value' }) limitValue!: string;
  @Column('numeric') headroom!: string;
  @Column('numeric', { nullable: true }) utilization!: string | null;
  @Column('integer') runs!: number;
  @Column('timestamptz', { name: 'escalated_at', nullable: true }) escalatedAt!: Date | null;
  @Column('timestamptz', { name: 'updated_at' }) updatedAt!: Date;
}
