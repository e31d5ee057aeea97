import { Injectable } from '@nestjs/common';
import { type LoadEvent, LoadListener } from 'countersign/cube/internal';
import { Clock, HandlesJob, JobsService } from 'countersign/platform/internal';
import { SignOffSettings } from '../sign-off-settings.js';
import { type StoreDate, TasksRepository } from '../task-core/tasks.repository.js';
import { DriftRepository, type Loaded } from './drift.repository.js';

export const COMPARE = 'compare-sign-off-tasks';
const FOLLOW_LOAD = 'find-loaded-sign-off-tasks';

/** Queues a comparison for each day whose started tasks may have drifted. */
@Injectable()
export class DriftScheduleService {
  constructor(
    private readonly jobs: JobsService,
    private readonly tasks: TasksRepository,
    private readonly drifts: DriftRepository,
    private readonly clock: Clock,
    private readonly settings: SignOffSettings,
  ) {}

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
  @LoadListener('sign-off-drift')
  async follow({ store: { server }, cubes, dates }: LoadEvent): Promise<void> {
    const stores = cubes.map((cube) => cube.store.name);
    if (await this.tasks.existOn(server, stores))
      await this.jobs.enqueue({ kind: FOLLOW_LOAD, payload: { server, stores, dates } });
  }

  @HandlesJob(FOLLOW_LOAD, { transactional: true })
  async compareLoaded(loaded: Loaded): Promise<void> {
    const since = new Date(this.clock.now().getTime() - this.settings.driftWindow);
    await this.compareSoon(await this.drifts.startedDays(loaded, since));
  }
}
