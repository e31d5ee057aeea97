import { Injectable } from '@nestjs/common';
import { AsOfDateService, CurrentDayService } from 'countersign/calendar/internal';
import { addDays, type BusinessDate, forEachYielding } from 'countersign/platform/internal';
import { FOR_EVER } from '../inventory/overlapping-dates.js';
import type { LimitChange, PlacedChange } from './limit-change.js';
import { LimitDateGuards } from './limit-date-guards.js';
import { LimitVersionsRepository } from './limit-versions.repository.js';
import { earliestAffected, place, type Version, versionOn } from './timeline.js';

const NONE: readonly Version[] = [];

/** Works out where changes would go among the stored versions. It writes nothing, and does not ask who is calling. */
@Injectable()
export class TimelinesService {
  constructor(
    private readonly versions: LimitVersionsRepository,
    private readonly asOfDate: AsOfDateService,
    private readonly days: CurrentDayService,
    private readonly guards: LimitDateGuards,
  ) {}

  /** In the order given. */
  async place(changes: readonly LimitChange[]): Promise<PlacedChange[]> {
    if (changes.length === 0) return [];
    const loaded = await this.days.latestLoaded();
    const today = { date: await this.asOfDate.currentOr(), hasPast: loaded !== undefined };
    const structureIds = [...new Set(changes.map(({ structure }) => structure.id))];
    const judged =
      loaded && loaded > today.date
        ? await this.versions.judgedUntil(structureIds, addDays(loaded, 1))
        : undefined;
    const edits = changes.filter(({ kind }) => kind !== 'CREATE');
    const ids = edits.map(({ id }) => id);
    const stored = await this.versions.from(
      ids,
      earliest(edits.map((each) => earliestAffected(each, today))),
    );
    const numbers = await this.versions.lastNumbers(ids);
    const startsEarlier = ({ kind, effectiveDate, values }: LimitChange): boolean =>
      today.hasPast && kind === 'CREATE' && effectiveDate === null && values.startDate < today.date;
    const held = await this.takenUntil(changes.filter(startsEarlier), today.date);
    const placed: PlacedChange[] = [];
    await forEachYielding(changes, (change) => {
      const from = earliestAffected(change, today);
      const versions = stored.get(change.id)?.filter(({ validUntil }) => validUntil >= from) ?? NONE;
      const version = (numbers.get(change.id) ?? 0) + 1;
      const lastJudged = judged?.get(change.structure.id) ?? today.date;
      const latestDay = loaded && (lastJudged > today.date ? lastJudged : today.date);
      const more = { change, version, versions, today: today.hasPast ? today.date : undefined, latestDay };
      placed.push(Object.assign(place(change, versions, today, held.get(change.id)), more));
    });
    return placed;
  }

  /** By limit, the version whose terms a change on the date given for it starts from. */
  async versionsOn(dates: ReadonlyMap<string, BusinessDate>): Promise<Map<string, Version>> {
    const stored = await this.versions.from([...dates.keys()], earliest([...dates.values()]));
    return new Map(
      [...dates].flatMap(([id, date]) => {
        const version = versionOn(stored.get(id) ?? NONE, date);
        return version ? [[id, version] as const] : [];
      }),
    );
  }

  /** By new limit, the last day that it must leave alone. Days that were judged or closed without it keep their terms. */
  private async takenUntil(
    created: readonly LimitChange[],
    today: BusinessDate,
  ): Promise<Map<string, BusinessDate>> {
    if (created.length === 0) return new Map();
    const taken = await this.versions.heldUntil(created, today);
    const judged = await this.versions.judgedUntil(
      [...new Set(created.map(({ structure }) => structure.id))],
      today,
    );
    const closed: (BusinessDate | undefined)[] = [];
    for (const guard of this.guards.values()) closed.push(await guard.closedThrough?.());
    await forEachYielding(created, ({ id, structure, values: { startDate } }) => {
      if ([judged.get(structure.id), ...closed].some((day) => day !== undefined && startDate <= day))
        taken.set(id, today);
    });
    return taken;
  }
}

function earliest(dates: readonly BusinessDate[]): BusinessDate {
  return dates.reduce((one, other) => (other < one ? other : one), FOR_EVER);
}
