import { Injectable } from '@nestjs/common';
import { Catalogue, CubeQueriesService, type FactSnapshot } from 'countersign/cube/internal';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import type { Structure } from '../../definitions/inventory/structure.js';
import { StructuresRepository } from '../../definitions/inventory/structures.repository.js';
import type { CompiledStructure } from '../judging/compiled-structure.js';
import { CompiledStructuresService } from '../judging/compiled-structures.service.js';
import { viewOf } from '../judging/level-set-query.js';
import type { PlaceFeeds } from '../judging/place-feeds.js';
import { type CellSource, StructureJudgeService } from '../judging/structure-judge.service.js';
import { InputChangesRepository, type SeenChanges } from '../results/input-changes.repository.js';

type Opened = FactSnapshot | { readonly failure: Error };

export interface StructureState {
  readonly compiled: CompiledStructure;
  readonly source: CellSource;
  /** Absent if the structure is no longer active. */
  readonly changes?: SeenChanges;
  /** The name of its store, if that has no facts at all for the date. */
  readonly unloadedStore?: string;
  readonly feeds?: PlaceFeeds;
}

/** Reads structures, their limits and the batches of their facts as they all stood at one moment. */
@Injectable()
export class EvaluationStateService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly structures: StructuresRepository,
    private readonly compiled: CompiledStructuresService,
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
    private readonly changes: InputChangesRepository,
    private readonly judge: StructureJudgeService,
  ) {}

  /**
   * The evaluation's own transaction cannot be the snapshot: it would date from before its wait for the locks, and
   * miss what the evaluation ahead of it did to the incidents.
   */
  read(structureIds: readonly string[], date: BusinessDate): Promise<StructureState[]> {
    return this.changes.inOwnSnapshot(async () => {
      const snapshots = new Map<string, Opened>();
      const states: StructureState[] = [];
      const counts = await this.changes.of(structureIds, date);
      for (const compiled of await this.compiled.of(await this.structures.byIds(structureIds), date)) {
        const { structure } = compiled;
        const key = `${viewOf(structure)} ${structure.server}`;
        const snapshot = snapshots.get(key) ?? (await this.open(structure));
        snapshots.set(key, snapshot);
        states.push({
          compiled,
          changes: counts.get(structure.id),
          ...(await this.factsOf(structure, snapshot, date)),
        });
      }
      return states;
    });
  }

  private async factsOf(
    { server, cube: name }: Structure,
    snapshot: Opened,
    date: BusinessDate,
  ): Promise<Pick<StructureState, 'source' | 'unloadedStore' | 'feeds'>> {
    if ('failure' in snapshot) return { source: () => Promise.reject(snapshot.failure) };
    const source: CellSource = (query) => snapshot.cells(query);
    const cube = this.catalogue.findCube(server, name);
    if (!cube) return { source };
    const { state } = snapshot;
    const unloadedStore = state.partsOf(cube.store.name, [date]).length === 0 ? cube.store.name : undefined;
    return { source, unloadedStore, feeds: await this.judge.feedsOf(cube, date, state) };
  }

  /** A server that is gone or down fails its own structures' queries, and no others. */
  private async open(structure: Structure): Promise<Opened> {
    try {
      const choice = { server: this.catalogue.server(structure.server).name, view: viewOf(structure) };
      return await this.unit.attempt(() => this.queries.snapshot(choice, SYSTEM_CALLER));
    } catch (error) {
      return { failure: error as Error };
    }
  }
}
