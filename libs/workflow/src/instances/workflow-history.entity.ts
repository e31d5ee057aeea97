import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Variables } from '../expressions/variables.js';

@Entity('workflow_history')
export class WorkflowHistoryEntity {
  @PrimaryColumn('text', { name: 'subject_type' }) type!: string;
  @PrimaryColumn('text', { name: 'subject_id' }) id!: string;
  @PrimaryColumn('integer') version!: number;
  @Column('timestamptz') at!: Date;
  @Column('text', { name: 'user_name' }) user!: string;
  @Column('text', { name: 'on_behalf_of', nullable: true }) onBehalfOf!: string | null;
  @Column('text') action!: string;
  @Column('text', { name: 'previous_status', nullable: true }) previousStatus!: string | null;
  @Column('text') status!: string;
  @Column('text', { nullable: true }) comment!: string | null;
  @Column('json', { nullable: true }) variables!: Variables | null;
  @Column('json', { nullable: true }) details!: Variables | null;
}
