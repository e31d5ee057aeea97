import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Lifecycle, Limit, LimitType, Proposal } from './limit.js';

@Entity('limit_definition')
export class LimitEntity implements Limit {
  @PrimaryColumn('text') id!: string;
  @Column('text', { name: 'structure_id' }) structureId!: string;
  @Column('text', { nullable: true }) name!: string | null;
  @Column('text') scope!: string;
  @Column('numeric', { name: 'limit_value' }) limitValue!: string;
  @Column('text', { name: 'limit_type' }) limitType!: LimitType;
  @Column('date', { name: 'start_date' }) startDate!: BusinessDate;
  @Column('date', { name: 'end_date', nullable: true }) endDate!: BusinessDate | null;
  @Column('text', { name: 'source_limit_id', nullable: true }) sourceLimitId!: string | null;
  @Column('integer') precedence!: number;
  @Column('text') lifecycle!: Lifecycle;
  @Column('text') status!: string;
  @Column('integer') version!: number;
  @Column('json', { nullable: true }) proposal!: Proposal | null;
  // These are derived from the scope and from the proposal's, for permissions and for finding neighbours.
  @Column('jsonb', { name: 'scope_members', nullable: true }) scopeMembers!: object | null;
  @Column('text', { name: 'scope_key', nullable: true }) scopeKey!: string | null;
  @Column('text', { name: 'proposed_scope_key', nullable: true }) proposedScopeKey!: string | null;
  @Column('boolean', { name: 'is_aggregated' }) isAggregated!: boolean;
}
