import { Injectable } from '@nestjs/common';
import {
  admitsEverything,
  Catalogue,
  type Cube,
  CubeQueriesService,
  type FactSnapshot,
  findLevel,
  intersectScopes,
  resolveScope,
  type Scope,
  scopeContains,
  scopesOverlap,
  type ViewName,
} from 'countersign/cube/internal';
import {
  type BusinessDate,
  forEachYielding,
  InvalidProblem,
  suggestNearest,
  UnitOfWork,
} from 'countersign/platform/internal';
import { type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import type { Structure } from '../../definitions/inventory/structure.js';
import { StructuresRepository } from '../../definitions/inventory/structures.repository.js';
import type { LevelSet } from '../../rules/limit-index.js';
import type { PlaceResult } from '../../rules/place-judge.js';
import { membersOf } from '../../rules/place.js';
import { DataAccessRepository } from '../../definitions/permissions/data-access.repository.js';
import type { CompiledStructure } from './compiled-structure.js';
import { CompiledStructuresService } from './compiled-structures.service.js';
import { type CellSource, StructureJudgeService } from './structure-judge.service.js';

export interface JudgeRequest {
  readonly server: string;
  /** The structures on this cube, and on every other that reads the same store. */
  readonly cube: string;
  readonly asOfDate: BusinessDate;
  /** Names or IDs. By default, all of those structures. */
  readonly structureNames?: readonly string[];
  /** `live` by default, whatever each structure's own view. */
  readonly view?: ViewName;
  readonly task?: string;
  readonly branch?: string;
  /** Only the facts that it admits count, such as those of `Source=Unadjusted`. */
  readonly filter?: Scope;
  /** Only the places that lie wholly inside it are judged. */
  readonly within?: Scope;
  /** Leaves out the results that this caller may not see. The figures are unrestricted either way. */
  readonly caller?: Caller;
}

export interface JudgedPlace extends PlaceResult {
  readonly structureId: string;
  readonly structureName: string;
  readonly members: Readonly<Record<string, string>>;
}

const NO_CELLS = { rowCount: 0, members: [], measures: [] };

/** Judges limits on any view, task or branch. It stores nothing and moves no incident. */
@Injectable()
export class LimitJudgeService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly structures: StructuresRepository,
    private readonly compiled: CompiledStructuresService,
    private readonly structureJudge: StructureJudgeService,
    private readonly access: DataAccessRepository,
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
  ) {}

  /** Sees what the current transaction has written. An engine that is down gives 503, and other faults `ERROR`. */
  async judge(request: JudgeRequest): Promise<JudgedPlace[]> {
    const { server, view, task, branch, caller } = request;
    const read = async (): Promise<{ all: CompiledStructure[]; snapshot: FactSnapshot }> => ({
      all: await this.compiled.of(await this.structuresFor(request), request.asOfDate),
      snapshot: await this.queries.snapshot({ server, view, task, branch }, SYSTEM_CALLER),
    });
    // A KPI is judged in the command that asks for it, whose writes it must see. The limits come from one statement.
    const { all, snapshot } = await (this.unit.isActive ? read() : this.unit.inSnapshot(read));
    const places: JudgedPlace[][] = [];
    for (const compiled of all) places.push(await this.judgeOne(compiled, request, snapshot));
    return caller ? this.access.atVisiblePlaces(caller, places.flat()) : places.flat();
  }

  private async structuresFor({ server, cube, structureNames }: JudgeRequest): Promise<Structure[]> {
    const { store } = this.catalogue.cube(server, cube);
    const onStore = (await this.structures.active()).filter(
      (each) => each.server === server && this.catalogue.findCube(server, each.cube)?.store === store,
    );
    if (!structureNames) return onStore;
    const named = structureNames.map((wanted) => {
      const found = onStore.find(({ name }) => name === wanted) ?? onStore.find(({ id }) => id === wanted);
      if (found) return found;
      throw new InvalidProblem({
        reason: `No limit structure "${wanted}" reads the store ${store.name}.${suggestNearest(
          wanted,
          onStore.map(({ name }) => name),
        )}`,
        action: 'Name an active structure on this cube.',
      });
    });
    return [...new Set(named)];
  }

  private async judgeOne(
    compiled: CompiledStructure,
    request: JudgeRequest,
    snapshot: FactSnapshot,
  ): Promise<JudgedPlace[]> {
    const { structure, index } = compiled;
    const cube = this.catalogue.cube(structure.server, structure.cube);
    const within = onSameFields(
      request.within ?? [],
      this.catalogue.cube(request.server, request.cube),
      cube,
    );
    if (!within) return [];
    const narrowing = intersectScopes(within, resolveScope(cube, request.filter ?? []));
    const narrowed: CellSource = async (query) => {
      const scope = narrowing && intersectScopes(narrowing, resolveScope(cube, query.scope ?? []));
      return scope ? snapshot.cells({ ...query, scope }) : NO_CELLS;
    };
    const sets = index.levelSets.filter((set) => canLieInside(set, within, cube));
    const feeds = await this.structureJudge.feedsOf(cube, request.asOfDate, snapshot.state, within);
    const { results, failures } = await this.structureJudge.judge(
      compiled,
      request.asOfDate,
      narrowed,
      feeds,
      sets,
    );
    for (const problem of failures.values()) if (problem.status === 503) throw problem;
    const places: JudgedPlace[] = [];
    await forEachYielding(results, (result) => {
      if (!bearsOn(result, within, cube)) return;
      places.push({
        ...result,
        structureId: structure.id,
        structureName: structure.name,
        members: membersOf(result.location),
      });
    });
    return places;
  }
}

/** A scope of one cube in the terms of another on the same store, or nothing if that one has no level for a field. */
function onSameFields(scope: Scope, from: Cube, to: Cube): Scope | undefined {
  const terms = resolveScope(from, scope).filter((term) => !admitsEverything(term));
  if (from === to) return terms;
  const translated = terms.flatMap((term) => {
    const column = findLevel(from, term.level)?.field.column;
    const level = to.levels.find(({ field }) => field.column === column);
    return level ? [{ ...term, level: level.name }] : [];
  });
  return translated.length === terms.length ? translated : undefined;
}

/** A place that is silent on a level of the scope holds all of that level, so it reaches outside. */
function canLieInside(set: LevelSet, within: Scope, cube: Cube): boolean {
  const names = [...set.levels, ...set.families.flatMap(({ total }) => total.map(({ level }) => level))];
  const levels = new Set(names.map((name) => findLevel(cube, name)?.name));
  return within.every(({ level }) => levels.has(level));
}

/** An error or an incomplete result of a `*` or `<>` limit stands for every place that it might have had, so an overlap is enough. */
function bearsOn({ location, status }: PlaceResult, within: Scope, cube: Cube): boolean {
  if (within.length === 0) return true;
  try {
    const place = resolveScope(cube, location);
    const isOpen = place.some((term) => term.negated && !term.totalled);
    return (status === 'ERROR' || status === 'INCOMPLETE') && isOpen
      ? scopesOverlap(within, place)
      : scopeContains(within, place);
  } catch {
    // The cube cannot read this limit's scope, and that is the result's error.
    return true;
  }
}
