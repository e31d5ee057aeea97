import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Trigger } from './evaluation.js';

@Entity('limit_evaluation')
export class EvaluationEntity {
  @PrimaryColumn('uuid') id!: string;
  @Column({ type: 'bigint', insert: false, update: false }) position!: string;
  @Column('date', { name: 'as_of_date' }) asOfDate!: BusinessDate;
  @Column('text') trigger!: Trigger;
  @Column('text', { name: 'requested_by' }) requestedBy!: string;
  @Column('timestamptz', { name: 'evaluated_at' }) evaluatedAt!: Date;
}
