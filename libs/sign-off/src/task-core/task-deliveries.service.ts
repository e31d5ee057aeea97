import { Injectable } from '@nestjs/common';
import {
  DeliveriesService,
  type FeedDelivery,
  feedTitle,
  isMissing,
  type Waiver,
} from 'countersign/calendar/internal';
import { Catalogue, FactStatesService } from 'countersign/cube/internal';
import { ConflictProblem } from 'countersign/platform/internal';
import { type SignOffTask, titleOf } from './task.dto.js';

export interface Readiness {
  /** Why the task cannot be frozen now, if it cannot. */
  readonly cannotStart: string | null;
  /** Those that a freeze would rest on. */
  readonly waivers: readonly Waiver[];
}

/** A task is frozen only when its day has arrived. Until then it can be late, and cannot be signed. */
@Injectable()
export class TaskDeliveriesService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly states: FactStatesService,
    private readonly deliveries: DeliveriesService,
  ) {}

  /** Call it before a freeze. A feed that has arrived stays so, so the freeze finds the day complete too. */
  async demandComplete(task: SignOffTask): Promise<readonly Waiver[]> {
    const { cannotStart, waivers } = await this.readinessOf(task);
    if (cannotStart) throw new ConflictProblem(cannotStart);
    return waivers;
  }

  async readinessOf(task: SignOffTask): Promise<Readiness> {
    const cube = this.catalogue.cube(task.server, task.cube);
    const scope = this.catalogue.scope(cube, task.scope);
    const state = await this.states.read(task.server);
    const day = await this.deliveries.ofCube(cube, task.asOfDate, state);
    const missing = day.missingFor(scope);
    // A day on which the feeds had nothing to deliver, or were waived, is signed as an empty one.
    const hasArrived =
      task.freezes > 0 ||
      state.dates(cube.store.name).includes(task.asOfDate) ||
      day.all.some((delivery) => delivery.store === cube.store && !isMissing(delivery));
    const cause = missing.length > 0 ? missingFeeds(missing) : hasArrived ? undefined : noFacts(task);
    const verb = task.freezes > 0 ? 'restart' : 'start';
    return {
      cannotStart: cause === undefined ? null : `${titleOf(task)} cannot ${verb}, because ${cause}`,
      waivers: day.waiversFor(scope),
    };
  }
}

function missingFeeds(missing: readonly FeedDelivery[]): string {
  const each = missing.map((delivery) => `${feedTitle(delivery)} is ${delivery.status.toLowerCase()}`);
  const them = missing.length === 1 ? 'it' : 'them';
  return `${new Intl.ListFormat('en-GB').format(each)}. Wait for ${them}, or have a manager waive ${them}.`;
}

function noFacts({ store }: SignOffTask): string {
  return `${store} has no facts on that date. Load them. If the business was closed, have the date added to the holidays of its calendar.`;
}
