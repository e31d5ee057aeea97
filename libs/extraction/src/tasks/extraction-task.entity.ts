import type { Caller } from 'countersign/security/internal';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Priority } from '../orders/order.js';
import type { WrittenFile } from '../output/split-files.js';
import type { Work } from '../planning/order-planner.service.js';

export interface Outcome {
  /** False for what was kept after a failure. */
  readonly isWhole: boolean;
  readonly truncated: boolean;
  readonly unsignedFacts?: number;
  readonly files: readonly WrittenFile[];
  /** The folders to which the files were delivered, besides the task's own. */
  readonly folders: readonly string[];
  /** The restrictions within which the facts were read. */
  readonly restrictions?: Caller['restrictions'];
}

/** A task has the id of its job, which alone holds its status. */
@Entity('extraction_task')
export class ExtractionTaskEntity {
  @PrimaryColumn('uuid') id!: string;
  @Column({ type: 'bigint', insert: false, update: false }) position!: string;
  @Column('text') kind!: Work['kind'];
  @Column('text') name!: string;
  @Column('text') priority!: Priority;
  @Column('text') owner!: string;
  @Column('timestamptz', { name: 'submitted_at' }) submittedAt!: Date;
  @Column('json', { nullable: true }) outcome!: Outcome | null;
}
