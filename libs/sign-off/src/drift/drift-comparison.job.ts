import { Injectable } from '@nestjs/common';
import { type Drift, FreezesService } from 'countersign/adjustments/internal';
import type { Notice } from 'countersign/notifications/internal';
import { AuditTrail, changesBetween, HandlesJob, UnitOfWork } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { TASK } from '../subjects.js';
import { TaskEventsService } from '../task-core/task-events.service.js';
import { TaskMailService } from '../task-core/task-mail.service.js';
import { type SignOffTask, titleOf } from '../task-core/task.dto.js';
import { type StoreDate, TasksRepository } from '../task-core/tasks.repository.js';
import { COMPARE } from './drift-schedule.service.js';
import { DriftRepository } from './drift.repository.js';

/** Compares a day's started tasks with the live facts, and tells approvers when signed figures have moved. */
@Injectable()
export class DriftComparisonJob {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly tasks: TasksRepository,
    private readonly fingerprints: DriftRepository,
    private readonly freezes: FreezesService,
    private readonly mail: TaskMailService,
    private readonly events: TaskEventsService,
    private readonly audit: AuditTrail,
  ) {}

  // The attempts outlast a day without the engine.
  @HandlesJob(COMPARE, { transactional: true, maxAttempts: 40, concurrency: 1 })
  async compare({ server, store, asOfDate }: StoreDate): Promise<void> {
    // Comparisons of one day wait for one another, so that an older one cannot have the last word.
    await this.unit.lock(JSON.stringify([COMPARE, server, store, asOfDate]));
    const started = await this.tasks.started({ server, store, asOfDate });
    const drifts = await this.freezes.drift(started.map(({ id }) => id));
    const ids = await this.fingerprints.keep(started, drifts);
    if (ids.length === 0) return;
    await this.events.changed(ids);

    const driftOf = ({ id }: SignOffTask): Drift => drifts.get(id) as Drift;
    const signed = (await this.tasks.byIds(ids)).filter(({ approved, drifted }) => approved && drifted);
    await this.mail.send(signed, ['approvers'], (tasks) => driftNotice(tasks, driftOf));
    for (const task of signed) {
      const { changed, removed, uncovered, totals } = driftOf(task);
      const changes = changesBetween(undefined, { changed, removed, uncovered, totals });
      this.audit.record({
        objectType: TASK,
        objectId: task.id,
        action: 'DRIFTED',
        user: SYSTEM_CALLER.name,
        changes,
      });
    }
  }
}

function driftNotice(tasks: readonly SignOffTask[], driftOf: (task: SignOffTask) => Drift): Notice {
  const [first, ...others] = tasks as [SignOffTask, ...SignOffTask[]];
  const rowOf = (task: SignOffTask): string[] => {
    const { changed, removed, uncovered, totals } = driftOf(task);
    const differences = totals.filter(({ difference }) => /[1-9]/.test(difference));
    const figures = differences.map(
      ({ field, difference }) => `${field} ${difference.includes(';') ? 'moved' : difference}`,
    );
    return [task.name, task.asOfDate, ...[changed, removed, uncovered].map(String), figures.join(', ')];
  };
  return {
    kind: 'sign-off-drift',
    subject: `Figures drifted after approval: ${others.length === 0 ? titleOf(first) : `${tasks.length} sign-off tasks`}`,
    paragraphs: ['The signed figures stand. To sign the new ones, reopen the task and have it restarted.'],
    table: {
      columns: ['Task', 'Date', 'Facts changed', 'Removed', 'New', 'Live less frozen'],
      rows: tasks.map(rowOf),
    },
  };
}
