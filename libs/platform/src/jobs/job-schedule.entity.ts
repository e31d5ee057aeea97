import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('job_schedule')
export class JobScheduleEntity {
  @PrimaryColumn('text') kind!: string;
  @Column('text') pattern!: string;
  @Column('timestamptz', { name: 'next_run_at' }) nextRunAt!: Date;
}
