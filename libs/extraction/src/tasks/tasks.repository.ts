import { Injectable } from '@nestjs/common';
import { isUUID } from 'class-validator';
import { UnitOfWork } from 'countersign/platform/internal';
import { And, Any, type FindOptionsWhere, LessThan, LessThanOrEqual, MoreThanOrEqual } from 'typeorm';
import { ExtractionTaskEntity, type Outcome } from './extraction-task.entity.js';
import type { TaskOwner } from './task-owner.js';

export interface TaskFilter {
  readonly owner?: TaskOwner;
  readonly kind?: ExtractionTaskEntity['kind'];
  readonly submittedBefore?: Date;
  /** A `position`. */
  readonly before?: string;
  readonly count: number;
}

@Injectable()
export class TasksRepository {
  constructor(private readonly unit: UnitOfWork) {}

  async insert(tasks: Omit<ExtractionTaskEntity, 'position' | 'outcome'>[]): Promise<void> {
    await this.unit.writer(ExtractionTaskEntity).insert(tasks);
  }

  /** With `lock`, they are held until the transaction ends, so that a task is never both cancelled and published. */
  find(ids: readonly string[], lock?: 'lock'): Promise<ExtractionTaskEntity[]> {
    return this.unit[lock ? 'writer' : 'reader'](ExtractionTaskEntity).find({
      where: { id: Any(ids.filter((id) => isUUID(id))) },
      order: { position: 'ASC' },
      lock: lock && { mode: 'pessimistic_write' },
    });
  }

  /** Newest first. */
  list({ owner, kind, submittedBefore, before, count }: TaskFilter): Promise<ExtractionTaskEntity[]> {
    const where: FindOptionsWhere<ExtractionTaskEntity> = {};
    if (owner) where.owner = owner.name;
    if (kind) where.kind = kind;
    const times = [
      ...(owner?.since ? [MoreThanOrEqual(owner.since)] : []),
      ...(submittedBefore ? [LessThanOrEqual(submittedBefore)] : []),
    ];
    if (times.length > 0) where.submittedAt = And(...times);
    if (before !== undefined) where.position = LessThan(before);
    return this.unit.reader(ExtractionTaskEntity).find({ where, order: { position: 'DESC' }, take: count });
  }

  async setOutcome(id: string, outcome: Outcome | null): Promise<void> {
    await this.unit.writer(ExtractionTaskEntity).update({ id }, { outcome });
  }

  async remove(ids: string[]): Promise<void> {
    await this.unit.writer(ExtractionTaskEntity).delete({ id: Any(ids) });
  }
}
