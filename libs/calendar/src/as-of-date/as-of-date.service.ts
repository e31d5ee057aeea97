import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AuditCondition } from 'countersign/audit/internal';
import { type LoadEvent, LoadListener } from 'countersign/cube/internal';
import { LiveEvents } from 'countersign/notifications/internal';
import {
  AuditTrail,
  type BusinessDate,
  changesBetween,
  Clock,
  InvalidProblem,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { CurrentDayService } from '../current-day/current-day.service.js';
import type { AsOfDateState } from './as-of-date.entity.js';
import { AsOfDateRepository } from './as-of-date.repository.js';

const ROLLED = 'as-of-date-changed';
const OBJECT_TYPE = 'as-of-date';

export interface Roll {
  readonly from: BusinessDate | undefined;
  readonly to: BusinessDate;
}

/** The business day that limits are evaluated for: the latest date loaded, until somebody sets it. */
@Injectable()
export class AsOfDateService implements OnModuleInit {
  private readonly listeners: ((roll: Roll) => Promise<void>)[] = [];

  constructor(
    private readonly unit: UnitOfWork,
    private readonly repository: AsOfDateRepository,
    private readonly days: CurrentDayService,
    private readonly audit: AuditTrail,
    private readonly events: LiveEvents,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.events.declare<object>(ROLLED, (data) => data);
    this.days.readFrom(() => this.current());
  }

  /** Its audit entries hold no business data, so every auditor sees them. */
  @AuditCondition(OBJECT_TYPE)
  auditCondition(): undefined {
    return undefined;
  }

  /** The listener runs in the transaction that changes the date. */
  onRoll(listener: (roll: Roll) => Promise<void>): void {
    this.listeners.push(listener);
  }

  async read(): Promise<AsOfDateState> {
    const stored = await this.repository.read();
    // Facts may have been loaded before limits were part of the application.
    return stored.asOfDate === null ? { ...stored, asOfDate: await this.latestLoaded() } : stored;
  }

  /** Nothing, until a date is loaded or set. */
  async current(): Promise<BusinessDate | undefined> {
    return (await this.read()).asOfDate ?? undefined;
  }

  /** The as-of date. While there is none, as with undated stores, it is the fallback, or else today in UTC. */
  async currentOr(fallback?: BusinessDate): Promise<BusinessDate> {
    return (await this.current()) ?? fallback ?? this.clock.now().toISOString().slice(0, 10);
  }

  /** The date that an evaluation was asked for, unless it is after the as-of date. */
  async evaluable(wanted: BusinessDate | undefined): Promise<BusinessDate> {
    const current = await this.currentOr();
    if (wanted === undefined || wanted <= current) return wanted ?? current;
    throw new InvalidProblem({
      fieldName: 'asOfDate',
      reason: `${wanted} is after the as-of date, ${current}.`,
      action: 'Evaluate an earlier date, or have an administrator roll the as-of date.',
    });
  }

  /** Sets the date. Null lets it follow the loads again. */
  set(date: BusinessDate | null, caller: Caller): Promise<AsOfDateState> {
    return this.unit.run(async () => {
      const before = await this.repository.readForUpdate();
      const after = { asOfDate: date ?? (await this.latestLoaded()), isSet: date !== null };
      await this.change(before, after, caller);
      await this.days.announceSet(caller);
      return after;
    });
  }

  @LoadListener(OBJECT_TYPE)
  async afterLoad(load: LoadEvent): Promise<void> {
    const loaded = load.dates.toSorted().at(-1);
    // Tomorrow's rates or books do not begin the day: its positions do.
    if (loaded === undefined || !this.days.positionStores().has(load.store)) return;
    const before = await this.repository.readForUpdate();
    const adds = load.mode !== 'delete' && load.rows > 0;
    if (before.isSet) {
      if (adds && loaded > (before.asOfDate as BusinessDate)) {
        load.warn(
          `The as-of date, ${before.asOfDate}, is behind this load. Limits cannot be evaluated for ${loaded} until it is rolled.`,
        );
      }
    } else if (!adds || before.asOfDate === null || loaded > before.asOfDate) {
      await this.change(before, { asOfDate: await this.latestLoaded(), isSet: false }, load.caller);
    }
  }

  private async change(before: AsOfDateState, after: AsOfDateState, caller: Caller): Promise<void> {
    const changes = changesBetween(before, after);
    if (Object.keys(changes).length === 0) return;
    await this.repository.update(after);
    const action = after.isSet ? 'SET' : 'FOLLOWED_LOADS';
    this.audit.record({ objectType: OBJECT_TYPE, objectId: OBJECT_TYPE, action, user: caller.name, changes });
    if (after.asOfDate === null || after.asOfDate === before.asOfDate) return;
    await this.events.publish(ROLLED, { asOfDate: after.asOfDate });
    for (const listener of this.listeners)
      await listener({ from: before.asOfDate ?? undefined, to: after.asOfDate });
  }

  private async latestLoaded(): Promise<BusinessDate | null> {
    return (await this.days.latestLoaded()) ?? null;
  }
}
