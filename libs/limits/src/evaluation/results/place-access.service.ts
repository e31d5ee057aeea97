import { Injectable } from '@nestjs/common';
import { Catalogue, CubeRestrictionsService, resolveScope } from 'countersign/cube/internal';
import { forEachYielding } from 'countersign/platform/internal';
import { type Caller, Restrictions } from 'countersign/security/internal';
import { StructuresRepository } from '../../definitions/inventory/structures.repository.js';
import { DataAccessRepository } from '../../definitions/permissions/data-access.repository.js';

/** Anything that tells of one place: a result, an incident, a line of a mail. */
export interface AtPlace {
  readonly structureId: string;
  readonly limitId: string;
  readonly location: string;
}

/** A caller sees a place if their permissions admit its limit, and it lies wholly inside their cube restrictions. */
@Injectable()
export class PlaceAccessService {
  constructor(
    private readonly access: DataAccessRepository,
    private readonly restrictions: Restrictions,
    private readonly cubeRestrictions: CubeRestrictionsService,
    private readonly catalogue: Catalogue,
    private readonly reader: StructuresRepository,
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
    await forEachYielding(admitted, (item) => {
      const structure = byId.get(item.structureId);
      if (structure && this.isInside(caller, structure, item.location)) kept.push(item);
    });
    return kept;
  }
}
