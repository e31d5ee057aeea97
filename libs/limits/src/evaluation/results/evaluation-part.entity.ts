import type { BusinessDate } from 'countersign/platform/internal';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { Counts } from './counts.js';
import type { ResultDetails } from './result-details.js';

/** What one evaluation found for one structure. Its results are in `limit_result_block`. */
@Entity('limit_evaluation_part')
export class EvaluationPartEntity {
  @PrimaryGeneratedColumn('identity', { type: 'bigint', generatedIdentity: 'ALWAYS' }) id!: string;
  @Column('uuid', { name: 'evaluation_id' }) evaluationId!: string;
  @Column('text', { name: 'structure_id' }) structureId!: string;
  @Column('date', { name: 'as_of_date' }) asOfDate!: BusinessDate;
  @Column('jsonb') counts!: Counts;
  @Column('text', { array: true }) warnings!: string[];
  /** The distinct details of its results, which name them by index. */
  @Column('jsonb', { nullable: true }) details!: ResultDetails[] | null;
  /** Tells whether the next evaluation's errors are the same ones. */
  @Column('text', { name: 'error_digest', nullable: true }) errorDigest!: string | null;
  /** This and the next count the changes that the evaluation had seen, and tell later whether it has gone stale. */
  @Column('bigint', { name: 'limit_changes' }) limitChanges!: string;
  @Column('bigint', { name: 'fact_changes' }) factChanges!: string;
}
