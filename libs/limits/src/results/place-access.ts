import { Injectable } from '@nestjs/common';
import { Catalogue, CubeRestrictions, resolveScope } from 'countersign/cube/internal';
import { forEachInTurns, MissingProblem, UnitOfWork } from 'countersign/platform/internal';
import { type Caller, Restrictions } from 'countersign/security/internal';
import { DataAccess } from '../permissions/data-access.js';
import { binderOf } from '../permissions/role-permission.js';
import { STRUCTURE_COLUMNS, StructureReader } from '../structures/structure-reader.js';
import type { Structure } from '../structures/structure.js';

/** Anything that tells of one place: a result, an incident, a line of a mail. */
export interface AtPlace {
  readonly structureId: string;
  readonly limitId: string;
  readonly location: string;
}

export interface VisibleStructure extends Structure {
  /** The caller's permissions admit every limit that it has or could have. */
  readonly isWhole: boolean;
}

/** A caller sees a place if their permissions admit its limit, and it lies wholly inside their cube restrictions. */
@Injectable()
export class PlaceAccess {
  constructor(
    private readonly access: DataAccess,
    private readonly restrictions: Restrictions,
    private readonly cubeRestrictions: CubeRestrictions,
    private readonly catalogue: Catalogue,
    private readonly reader: StructureReader,
    private readonly unit: UnitOfWork,
  ) {}

  isRestricted(caller: Caller, server: string): boolean {
    return this.restrictions.of(caller, server) !== undefined;
  }

  /** A place that can no longer be read in its cube is inside nobody's restrictions. */
  isInside(
    caller: Caller,
    on: { readonly server: string; readonly cube: string },
    location: string,
  ): boolean {
    if (!this.isRestricted(caller, on.server)) return true;
    try {
      const cube = this.catalogue.cube(on.server, on.cube);
      return this.cubeRestrictions.contains(caller, cube, resolveScope(cube, location));
    } catch {
      return false;
    }
  }

  /** Applies both tests to what did not come from a filtered query. */
  async keepVisible<Item extends AtPlace>(items: readonly Item[], caller: Caller): Promise<Item[]> {
    if (this.access.seesAll(caller) && !this.restrictions.confines(caller)) return [...items];
    const admitted = await this.access.atVisiblePlaces(caller, items);
    const structures = await this.reader.byIds([...new Set(items.map(({ structureId }) => structureId))]);
    const byId = new Map(structures.map((structure) => [structure.id, structure]));
    const kept: Item[] = [];
    await forEachInTurns(admitted, (item) => {
      const structure = byId.get(item.structureId);
      if (structure && this.isInside(caller, structure, item.location)) kept.push(item);
    });
    return kept;
  }

  structures(ids: readonly string[], caller: Caller): Promise<VisibleStructure[]> {
    const parameters: unknown[] = [ids];
    const bind = binderOf(parameters);
    return this.unit.query(
      `SELECT ${STRUCTURE_COLUMNS}, (${this.access.wholeStructureCondition(caller, bind)}) IS TRUE AS "isWhole"
       FROM limit_structure s WHERE s.id = ANY($1) AND ${this.access.structureCondition(caller, bind)}`,
      parameters,
    );
  }

  async structure(id: string, caller: Caller): Promise<VisibleStructure> {
    const [structure] = await this.structures([id], caller);
    if (structure) return structure;
    throw new MissingProblem(`There is no structure "${id}".`);
  }
}

/** The first `count` items of some batches. No further batch is read once it has them. */
export async function firstOf<Item>(batches: AsyncIterable<readonly Item[]>, count: number): Promise<Item[]> {
  const items: Item[] = [];
  for await (const batch of batches) {
    for (const item of batch.slice(0, count - items.length)) items.push(item);
    if (items.length >= count) break;
  }
  return items;
}
