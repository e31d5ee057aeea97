import { Injectable } from '@nestjs/common';
import { Catalogue, CubeQueriesService, FactStatesService, type Store } from 'countersign/cube/internal';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import type { Structure } from '../../definitions/inventory/structure.js';
import { StructuresRepository } from '../../definitions/inventory/structures.repository.js';
import type { CompiledStructure } from '../judging/compiled-structure.js';
import { CompiledStructuresService } from '../judging/compiled-structures.service.js';
import { viewOf } from '../judging/level-set-query.js';
import type { CellSource } from '../judging/structure-judge.service.js';
import { InputChangesRepository, type SeenChanges } from '../results/input-changes.repository.js';

export interface StructureState {
  readonly compiled: CompiledStructure;
  readonly source: CellSource;
  /** Absent if the structure is no longer active. */
  readonly changes?: SeenChanges;
  /** The name of its store, if that has no facts at all for the date. */
  readonly unloadedStore?: string;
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
    private readonly facts: FactStatesService,
  ) {}

  /**
   * The evaluation's own transaction cannot be the snapshot: it would date from before its wait for the locks, and
   * miss what the evaluation ahead of it did to the incidents.
   */
  read(structureIds: readonly string[], date: BusinessDate): Promise<StructureState[]> {
    return this.changes.inOwnSnapshot(async () => {
      const sources = new Map<string, CellSource>();
      const states: StructureState[] = [];
      const counts = await this.changes.of(structureIds, date);
      const unloaded = new Map<Store | undefined, string | undefined>();
      for (const compiled of await this.compiled.of(await this.structures.byIds(structureIds), date)) {
        const key = `${viewOf(compiled.structure)} ${compiled.structure.server}`;
        const source = sources.get(key) ?? (await this.open(compiled.structure));
        sources.set(key, source);
        const { id, server, cube } = compiled.structure;
        const store = this.catalogue.findCube(server, cube)?.store;
        if (store && !unloaded.has(store)) unloaded.set(store, await this.nameIfUnloaded(store, date));
        states.push({ compiled, source, changes: counts.get(id), unloadedStore: unloaded.get(store) });
      }
      return states;
    });
  }

  private async nameIfUnloaded({ server, name }: Store, date: BusinessDate): Promise<string | undefined> {
    return (await this.facts.read(server)).partsOf(name, [date]).length === 0 ? name : undefined;
  }

  /** A server that is gone or down fails its own structures' queries, and no others. */
  private async open(structure: Structure): Promise<CellSource> {
    try {
      const choice = { server: this.catalogue.server(structure.server).name, view: viewOf(structure) };
      const snapshot = await this.unit.attempt(() => this.queries.snapshot(choice, SYSTEM_CALLER));
      return (query) => snapshot.cells(query);
    } catch (error) {
      return () => Promise.reject(error as Error);
    }
  }
}
