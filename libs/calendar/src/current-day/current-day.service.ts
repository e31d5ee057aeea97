import { Injectable } from '@nestjs/common';
import { Catalogue, CubeQueriesService, type Store } from 'countersign/cube/internal';
import { type BusinessDate, Clock } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';

/** The as-of date, for products that also run without limits. There nobody can set it, and it follows the loads. */
@Injectable()
export class CurrentDayService {
  private source?: () => Promise<BusinessDate | undefined>;
  private readonly listeners: ((caller: Caller) => Promise<void>)[] = [];

  constructor(
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
    private readonly clock: Clock,
  ) {}

  /** Nothing, until a date is loaded or set. A later library's load listener already sees what its load has moved. */
  current(): Promise<BusinessDate | undefined> {
    return this.source ? this.source() : this.latestLoaded();
  }

  /** The later of the as-of date and today in UTC. */
  async lastBegun(): Promise<BusinessDate> {
    const [current, today] = [await this.current(), this.clock.now().toISOString().slice(0, 10)];
    return current !== undefined && current > today ? current : today;
  }

  readFrom(source: () => Promise<BusinessDate | undefined>): void {
    this.source = source;
  }

  /** The listener runs in the transaction in which somebody sets the date. It does not hear of loads. */
  onSet(listener: (caller: Caller) => Promise<void>): void {
    this.listeners.push(listener);
  }

  async announceSet(caller: Caller): Promise<void> {
    for (const listener of this.listeners) await listener(caller);
  }

  async latestLoaded(): Promise<BusinessDate | undefined> {
    const latest: BusinessDate[] = [];
    for (const { server, name } of this.positionStores())
      latest.push(...(await this.queries.dates(server, name)).slice(-1));
    return latest.sort().at(-1);
  }

  /** The dated stores that cubes read. */
  positionStores(): Set<Store> {
    return new Set(
      this.catalogue.cubes.map(({ store }) => store).filter(({ asOfField }) => asOfField !== undefined),
    );
  }
}
