import { Injectable } from '@nestjs/common';
import { AsOfDateService } from 'countersign/calendar/internal';
import { Catalogue, CubeQueriesService, type FactSnapshot, type Store } from 'countersign/cube/internal';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import type { Structure } from '../definitions/inventory/structure.js';
import { StructuresRepository } from '../definitions/inventory/structures.repository.js';
import type { CompiledStructure } from '../evaluation/judging/compiled-structure.js';
import { CompiledStructuresService } from '../evaluation/judging/compiled-structures.service.js';
import { type FactsDate, factsDateOf, loadedIn } from './facts-date.js';
import { type FilledDay, StandInsService } from './stand-ins.service.js';

/** The limits and the facts as they stood at one moment. */
interface Reading {
  readonly asOfDate: BusinessDate;
  readonly day: FactsDate;
  readonly all: readonly CompiledStructure[];
  /** Structures with limits whose cube has left the model, so that nobody can tell which store they read. */
  readonly lost: readonly CompiledStructure[];
  /** It reads the stand-ins too. */
  readonly snapshot: FactSnapshot;
  readonly filled: FilledDay;
}

/** Reads all that one pre-trade check judges by. */
@Injectable()
export class PreTradeReadingsService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly asOfDate: AsOfDateService,
    private readonly structures: StructuresRepository,
    private readonly compiled: CompiledStructuresService,
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
    private readonly standIns: StandInsService,
  ) {}

  read(store: Store, wanted: BusinessDate | undefined): Promise<Reading> {
    const read = async (): Promise<Reading> => {
      const asOfDate = wanted ?? (await this.asOfDate.currentOr());
      const onServer = (await this.structures.active()).filter(({ server }) => server === store.server);
      const on = (read: Store | undefined): Structure[] =>
        onServer.filter(({ server, cube }) => this.catalogue.findCube(server, cube)?.store === read);
      const snapshot = await this.queries.snapshot({ server: store.server }, SYSTEM_CALLER);
      const day = factsDateOf(store, loadedIn(snapshot.state, store, asOfDate), {
        asOfDate,
        wasAskedFor: wanted !== undefined,
      });
      const { stores, cubes } = this.catalogue.server(store.server);
      const filled = await this.standIns.fill(
        snapshot.state,
        [...stores.values()],
        [...cubes.values()].filter((cube) => cube.store === store),
        { asOfDate, factsDate: day.factsDate ?? asOfDate },
      );
      return {
        asOfDate,
        day,
        all: await this.compiled.of(on(store), asOfDate),
        lost: (await this.compiled.of(on(undefined), asOfDate)).filter(({ index }) => index.size > 0),
        snapshot: snapshot.withState(filled.state),
        filled,
      };
    };
    // A customer's transaction is joined, so that the check sees the limits which it has written. A commit may then
    // fall between these reads, but each structure's limits and the facts that are summed still come from one statement.
    return this.unit.isActive ? read() : this.unit.inSnapshot(read);
  }
}
