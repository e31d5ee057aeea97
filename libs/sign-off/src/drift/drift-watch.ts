import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type Drift, FreezesService } from 'countersign/adjustments/internal';
import { type LoadEvent, LoadListeners } from 'countersign/cube/internal';
import type { Notice } from 'countersign/notifications/internal';
import {
  AuditTrail,
  type BusinessDate,
  changesBetween,
  Clock,
  Jobs,
  UnitOfWork,
} from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { SignOffSettings } from '../sign-off-settings.js';
import { TaskEvents } from '../tasks/task-events.js';
import { TaskMail } from '../tasks/task-mail.js';
import { TaskRecords } from '../tasks/task-records.js';
import { type SignOffTask, TASK, titleOf } from '../tasks/task.js';

const COMPARE = 'compare-sign-off-tasks';
const FOLLOW_LOAD = 'find-loaded-sign-off-tasks';

type StoreDate = Pick<SignOffTask, 'server' | 'store' | 'asOfDate'>;

interface Loaded {
  readonly server: string;
  /** The stores of the cubes that the load bears on. */
  readonly stores: readonly string[];
  readonly dates: readonly BusinessDate[];
}

/** After each load, compares started tasks with the live facts, and tells approvers when signed figures have moved. */
@Injectable()
export class DriftWatch implements OnModuleInit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly jobs: Jobs,
    private readonly loadListeners: LoadListeners,
    private readonly tasks: TaskRecords,
    private readonly freezes: FreezesService,
    private readonly mail: TaskMail,
    private readonly events: TaskEvents,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
    private readonly settings: SignOffSettings,
  ) {}

  onModuleInit(): void {
    // The attempts outlast a day without the engine.
    this.jobs.handle<StoreDate>(COMPARE, {
      transactional: true,
      maxAttempts: 40,
      concurrency: 1,
      run: (day) => this.compare(day),
    });
    this.jobs.handle<Loaded>(FOLLOW_LOAD, {
      transactional: true,
      run: (loaded) => this.compareLoaded(loaded),
    });
    this.loadListeners.register('sign-off-drift', (load) => this.follow(load));
  }

  async compareSoon(days: readonly StoreDate[]): Promise<void> {
    const byKey = new Map(
      days.map(({ server, store, asOfDate }) => [
        JSON.stringify([server, store, asOfDate]),
        { server, store, asOfDate },
      ]),
    );
    await this.jobs.enqueueAll(
      [...byKey].map(([coalesceKey, payload]) => ({ kind: COMPARE, coalesceKey, payload })),
    );
  }

  /** The started tasks are found after the load commits, or one that starts at the same moment would be missed. */
  private async follow({ store: { server }, cubes, dates }: LoadEvent): Promise<void> {
    const stores = cubes.map((cube) => cube.store.name);
    const tasks = await this.unit.query(
      'SELECT FROM sign_off_task WHERE server = $1 AND store = ANY($2) LIMIT 1',
      [server, stores],
    );
    if (tasks.length > 0) await this.jobs.enqueue({ kind: FOLLOW_LOAD, payload: { server, stores, dates } });
  }

  private async compareLoaded({ server, stores, dates }: Loaded): Promise<void> {
    const since = new Date(this.clock.now().getTime() - this.settings.driftWindow);
    // An undated store bears on every date there ever was, so old approvals are left alone.
    const days = await this.unit.query<StoreDate>(
      `SELECT DISTINCT server, store, as_of_date AS "asOfDate" FROM sign_off_task task
       WHERE server = $1 AND store = ANY($2) AND freezes > 0 AND CASE
         WHEN cardinality($3::date[]) > 0 THEN as_of_date = ANY($3)
         ELSE NOT approved OR EXISTS (SELECT FROM sign_off_approval WHERE task_id = task.id AND approved_at >= $4) END`,
      [server, stores, dates, since],
    );
    await this.compareSoon(days);
  }

  private async compare({ server, store, asOfDate }: StoreDate): Promise<void> {
    // Comparisons of one day take turns, so that an older one cannot have the last word.
    await this.unit.lock(JSON.stringify([COMPARE, server, store, asOfDate]));
    const started = await this.tasks.where('server = $1 AND store = $2 AND as_of_date = $3 AND freezes > 0', [
      server,
      store,
      asOfDate,
    ]);
    const drifts = await this.freezes.drift(started.map(({ id }) => id));
    const moved = await this.keepFingerprints(started, drifts);
    await this.events.changed(moved.map(({ id }) => id));

    const driftOf = ({ id }: SignOffTask): Drift => drifts.get(id) as Drift;
    const signed = moved.filter(({ approved, drifted }) => approved && drifted);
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

  /** Returns the tasks whose drift is not what it was. One that was frozen again meanwhile has its own comparison. */
  private async keepFingerprints(
    tasks: readonly SignOffTask[],
    drifts: ReadonlyMap<string, Drift>,
  ): Promise<SignOffTask[]> {
    const found = tasks.map(({ id, freezes }) => ({
      id,
      freezes,
      fingerprint: drifts.get(id)?.drifted ? drifts.get(id)?.fingerprint : null,
    }));
    const source = 'jsonb_to_recordset($1) AS found (id uuid, freezes int, fingerprint text)';
    const moved = await this.tasks.lockWhere(
      `EXISTS (SELECT FROM ${source} WHERE found.id = sign_off_task.id AND found.freezes = sign_off_task.freezes
         AND fingerprint IS DISTINCT FROM drift_fingerprint)`,
      [JSON.stringify(found)],
    );
    if (moved.length === 0) return [];
    const ids = moved.map(({ id }) => id);
    await this.unit.query(
      `UPDATE sign_off_task task SET drift_fingerprint = fingerprint FROM ${source} WHERE task.id = found.id AND task.id = ANY($2)`,
      [JSON.stringify(found), ids],
    );
    return this.tasks.byIds(ids);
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
