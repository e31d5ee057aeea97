import type { BusinessDate } from 'countersign/platform';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('bank_posting')
export class PostingEntity {
  @PrimaryGeneratedColumn('identity', { type: 'bigint', generatedIdentity: 'ALWAYS' }) position!: string;
  @Column('text', { name: 'task_id' }) taskId!: string;
  @Column('date', { name: 'as_of_date' }) asOfDate!: BusinessDate;
  @Column('text') change!: 'approved' | 'reopened';
}

export type Posting = Omit<PostingEntity, 'position'>;
