import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { LimitType } from '../definitions/inventory/limit.js';
import type { BreachRun, ReferenceChange } from './incident.js';

@Entity('limit_breach_run')
export class BreachRunEntity implements BreachRun {
  @PrimaryColumn('text', { name: 'incident_id' }) incidentId!: string;
  @PrimaryColumn('integer') number!: number;
  @Column('text', { name: 'limit_id' }) limitId!: string;
  @Column('text', { name: 'limit_type', nullable: true }) limitType!: LimitType | null;
  @Column('integer', { name: 'limit_version', nullable: true }) limitVersion!: number | null;
  @Column('jsonb', { name: 'reference_change', nullable: true }) referenceChange!: ReferenceChange | null;
  @Column('date', { name: 'first_date' }) firstDate!: BusinessDate;
  @Column('date', { name: 'last_date' }) lastDate!: BusinessDate;
  @Column('integer') days!: number;
  /** Those on which it was found in breach, as far as they were recorded. */
  @Column('date', { array: true, nullable: true }) dates!: BusinessDate[] | null;
  @Column('numeric', { name: 'peak_utilization', nullable: true }) peakUtilization!: string | null;
  @Column('timestamptz', { name: 'started_at' }) startedAt!: Date;
  @Column('timestamptz', { name: 'ended_at', nullable: true }) endedAt!: Date | null;
  /** The date of the last result that its incident had when it ended. */
  @Column('date', { name: 'ended_on', nullable: true }) endedOn!: BusinessDate | null;
  @Column('boolean', { name: 'awaits_review' }) awaitsReview!: boolean;
  @Column('jsonb', { nullable: true }) review!: { readonly by: string; readonly at: string } | null;
}
