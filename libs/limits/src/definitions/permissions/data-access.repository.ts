import { Injectable } from '@nestjs/common';
import { Catalogue, CubeRestrictionsService } from 'countersign/cube/internal';
import { UnitOfWork } from 'countersign/platform/internal';
import { type AccessFilter, AccessRules, AccessService, type Caller } from 'countersign/security/internal';
import { batchesOf } from '../../common/batches.js';
import { type Bind, binderOf } from '../../common/bind.js';
import { LimitsSettings } from '../../settings/limits-settings.js';
import { FilterConditions, hidesByFacts, LIMITS, type PlaceColumns } from './filter-conditions.js';
import { allOf, anyOf } from './sql-logic.js';
import type { StructureSource } from './structure-source.js';

/** The access policy's name for the servers that have left the configuration. */
const OTHER_SERVERS = '';

/**
 * The access policy's filter as SQL: which limits, and which of their places, a caller may see.
 *
 * @example
 * const parameters = [evaluationId];
 * const visible = access.placeCondition(caller, 'result.limit_id', 'result.location', binderOf(parameters));
 * await unit.query(`SELECT * FROM result WHERE evaluation_id = $1 AND ${visible}`, parameters);
 */
@Injectable()
export class DataAccessRepository {
  constructor(
    settings: LimitsSettings,
    private readonly catalogue: Catalogue,
    private readonly unit: UnitOfWork,
    private readonly access: AccessService,
    private readonly restrictions: CubeRestrictionsService,
    rules: AccessRules,
  ) {
    rules.limitsByDefault = settings.defaultAccess;
    for (const [server, { rolePermissions }] of Object.entries(settings.dataAccessControl))
      rules.limits.set(server, new Map(Object.entries(rolePermissions)));
  }

  /** Whether no limit is hidden from the caller. Every condition on limits and structures is `TRUE` then. */
  seesAll(caller: Caller): boolean {
    return [...this.filtersOf(caller).values()].every(
      (filter) => filter.limits === 'all' && !hidesByFacts(filter),
    );
  }

  /** Whether no result and no incident is hidden from the caller either. */
  seesAllPlaces(caller: Caller): boolean {
    return [...this.filtersOf(caller).values()].every(
      ({ facts, limits }) => facts === 'all' && limits === 'all',
    );
  }

  /** Whether the caller holds a role that has permissions. */
  confines(caller: Caller): boolean {
    return [...this.filtersOf(caller).values()].some(({ limits }) => limits !== 'all' && limits.length > 0);
  }

  /** A condition on `limit_definition l` and its `limit_structure s`. */
  limitCondition(caller: Caller, bind: Bind): string {
    return this.seesAll(caller) ? 'TRUE' : this.byServer(caller, 's', bind, (each) => each.limit());
  }

  /** A condition on any column that holds the ID of a limit. */
  limitIdCondition(caller: Caller, column: string, bind: Bind): string {
    if (this.seesAll(caller)) return 'TRUE';
    return `${column} IN (SELECT l.id FROM ${LIMITS} WHERE ${this.limitCondition(caller, bind)})`;
  }

  /** A condition on what a limit found at a place. */
  placeCondition(caller: Caller, limitId: string, location: string, bind: Bind): string {
    if (this.seesAllPlaces(caller)) return 'TRUE';
    return `EXISTS (SELECT FROM limit_definition found JOIN limit_structure found_in ON found_in.id = found.structure_id
      WHERE found.id = ${limitId} AND ${this.rowCondition(caller, { limitId, location, structure: 'found_in' }, bind)})`;
  }

  /** The same, for a query that has the structure at hand. It is `FALSE` if the structure can have no such place. */
  rowCondition(caller: Caller, row: PlaceColumns, bind: Bind): string {
    return this.seesAllPlaces(caller)
      ? 'TRUE'
      : this.byServer(caller, row.structure, bind, (each) => each.place(row));
  }

  /** A condition on `limit_structure s`. */
  structureCondition(caller: Caller, bind: Bind): string {
    return this.seesAll(caller) ? 'TRUE' : this.byServer(caller, 's', bind, (each) => each.structure());
  }

  /** A condition on `limit_structure s`: the caller sees every limit that it has or could have. */
  wholeStructureCondition(caller: Caller, bind: Bind): string {
    return this.seesAll(caller) ? 'TRUE' : this.byServer(caller, 's', bind, (each) => each.whole());
  }

  /** A condition on `limit_structure s`: the caller sees every limit that governs a place inside their restrictions. */
  wholeInsideCondition(caller: Caller, bind: Bind): string {
    return this.seesAll(caller) ? 'TRUE' : this.byServer(caller, 's', bind, (each) => each.wholeByRules());
  }

  /** A condition on `limit_structure s`: it could have a limit that the caller may see. */
  reachableStructureCondition(caller: Caller, bind: Bind): string {
    return this.seesAll(caller) ? 'TRUE' : this.byServer(caller, 's', bind, (each) => each.reachable());
  }

  /** Those of the given limits that the caller may see, in one query at most: for events, mail and checks. */
  async visibleLimitIds(caller: Caller, ids: readonly string[]): Promise<Set<string>> {
    if (this.seesAll(caller)) return new Set(ids);
    const parameters: unknown[] = [ids];
    const rows = await this.unit.query<{ id: string }>(
      `SELECT l.id FROM ${LIMITS} WHERE l.id = ANY($1) AND ${this.limitCondition(caller, binderOf(parameters))}`,
      parameters,
    );
    return new Set(rows.map(({ id }) => id));
  }

  /** Those of the items that pass `placeCondition`, for what did not come from a filtered query. */
  async atVisiblePlaces<Item extends { readonly limitId: string; readonly location: string }>(
    caller: Caller,
    items: readonly Item[],
  ): Promise<Item[]> {
    if (this.seesAllPlaces(caller)) return [...items];
    const kept: Item[][] = [];
    for (const batch of batchesOf(items)) {
      const parameters: unknown[] = [batch.map((item) => item.limitId), batch.map((item) => item.location)];
      const rows = await this.unit.query<{ position: number }>(
        `SELECT position::integer FROM unnest($1::text[], $2::text[]) WITH ORDINALITY AS item (limit_id, location, position)
         WHERE ${this.placeCondition(caller, 'item.limit_id', 'item.location', binderOf(parameters))} ORDER BY 1`,
        parameters,
      );
      kept.push(rows.map(({ position }) => batch[position - 1] as Item));
    }
    return kept.flat();
  }

  private byServer(
    caller: Caller,
    source: StructureSource,
    bind: Bind,
    test: (conditions: FilterConditions) => string,
  ): string {
    const on = (server: string, filter: AccessFilter): string => {
      const cubes = [...(this.catalogue.findServer(server)?.cubes.values() ?? [])];
      const unions = new Map(cubes.map((cube) => [cube, this.restrictions.of(caller, cube) ?? []]));
      return test(new FilterConditions(filter, unions, bind));
    };
    if (typeof source !== 'string') return on(source.server, this.access.filter(caller, source.server));
    const filters = this.filtersOf(caller);
    const ways = [...filters].map(([server, filter]) => {
      const condition = on(server, filter);
      if (condition === 'FALSE') return condition;
      const isThere = server === OTHER_SERVERS ? `<> ALL(${bind([...filters.keys()])})` : `= ${bind(server)}`;
      return allOf([`${source}.server ${isThere}`, condition]);
    });
    return anyOf(ways);
  }

  private filtersOf(caller: Caller): Map<string, AccessFilter> {
    return this.access.filters(caller).set(OTHER_SERVERS, this.access.filter(caller, OTHER_SERVERS));
  }
}
