import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Job, JobProgress, JobStatus } from './job.js';

@Entity('job')
export class JobEntity implements Job {
  @PrimaryColumn('uuid') id!: string;
  @Column('bigint') position!: string;
  @Column('text') kind!: string;
  @Column('json') payload!: unknown;
  @Column('text', { nullable: true }) owner!: string | null;
  @Column('integer') priority!: number;
  @Column('text', { name: 'coalesce_key', nullable: true }) coalesceKey!: string | null;
  @Column('text', { name: 'request_id', nullable: true }) requestId!: string | null;
  @Column('text') status!: JobStatus;
  @Column('timestamptz', { name: 'run_at' }) runAt!: Date;
  @Column('integer') attempts!: number;
  @Column('integer', { name: 'server_id', nullable: true }) serverId!: number | null;
  @Column('json', { nullable: true }) progress!: JobProgress | null;
  @Column('json', { nullable: true }) result!: unknown;
  @Column('json', { nullable: true }) error!: Job['error'];
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('timestamptz', { name: 'finished_at', nullable: true }) finishedAt!: Date | null;
}
