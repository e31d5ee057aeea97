import { Injectable } from '@nestjs/common';
import { Catalogue, type Cube, findLevel } from 'countersign/cube/internal';
import { UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { type Bind, binderOf } from '../../common/bind.js';
import { LimitsSettings } from '../../settings/limits-settings.js';
import type { RolePermission } from '../../settings/role-permission.js';
import { scopeCondition } from './scope-condition.js';

const STRUCTURE_FIELDS = [
  ['structureGroups', 'group_name'],
  ['structureNames', 'name'],
  ['structureIds', 'id'],
  ['structureMeasures', 'measure'],
] as const;

/**
 * Which limits a caller may see, as SQL. Whatever belongs to a limit, such as a result, is seen with it.
 *
 * @example
 * const parameters = [evaluationId];
 * const visible = access.placeCondition(caller, 'result.limit_id', 'result.location', binderOf(parameters));
 * await unit.query(`SELECT * FROM result WHERE evaluation_id = $1 AND ${visible}`, parameters);
 */
@Injectable()
export class DataAccessRepository {
  constructor(
    private readonly settings: LimitsSettings,
    private readonly catalogue: Catalogue,
    private readonly unit: UnitOfWork,
  ) {}

  /** Whether nothing is hidden from the caller. Every condition here is `TRUE` then. */
  seesAll(caller: Caller): boolean {
    if (caller.kind === 'system') return true;
    return this.settings.defaultAccess === 'all' && this.permissionsOf(caller).length === 0;
  }

  /** Whether the caller holds a role that has permissions. */
  confines(caller: Caller): boolean {
    return this.permissionsOf(caller).length > 0;
  }

  /** A condition on `limit_definition l` and its `limit_structure s`. */
  limitCondition(caller: Caller, bind: Bind): string {
    return this.anyRole(caller, bind, (permission, cubes) => [
      ...structureTerms(permission, bind),
      ...limitTerms(permission, cubes, bind),
    ]);
  }

  /** A condition on any column that holds the ID of a limit. */
  limitIdCondition(caller: Caller, column: string, bind: Bind): string {
    if (this.seesAll(caller)) return 'TRUE';
    return `${column} IN (SELECT l.id FROM limit_definition l JOIN limit_structure s ON s.id = l.structure_id
      WHERE ${this.limitCondition(caller, bind)})`;
  }

  /**
   * A condition on what a limit found at a place. If the limit once had a scope that is hidden from the caller, they see
   * only the places that it has now, so that an edit hands over no figures.
   */
  placeCondition(caller: Caller, limitId: string, location: string, bind: Bind): string {
    const visible = this.limitIdCondition(caller, limitId, bind);
    if (!this.permissionsOf(caller).some(({ permission }) => permission.scopes)) return visible;
    return `${visible} AND (
      ${limitId} NOT IN (SELECT l.id FROM limit_former_scope l JOIN limit_structure s ON s.id = l.structure_id
        WHERE ${this.limitCondition(caller, bind)} IS NOT TRUE)
      OR scope_has_place((SELECT l.scope FROM limit_definition l WHERE l.id = ${limitId}), ${location}))`;
  }

  /** A condition on `limit_structure s`. A role that names limits or scopes sees the structures that have such. */
  structureCondition(caller: Caller, bind: Bind): string {
    return this.anyRole(caller, bind, (permission, cubes) => {
      const terms = limitTerms(permission, cubes, bind);
      const hasLimit = `EXISTS (SELECT FROM limit_definition l WHERE l.structure_id = s.id AND ${terms.join(' AND ')})`;
      return [...structureTerms(permission, bind), ...(terms.length > 0 ? [hasLimit] : [])];
    });
  }

  /** A condition on `limit_structure s`: the caller sees every limit that it has or could have. */
  wholeStructureCondition(caller: Caller, bind: Bind): string {
    return this.anyRole(caller, bind, (permission) =>
      (permission.limitIds ?? permission.scopes) ? ['FALSE'] : structureTerms(permission, bind),
    );
  }

  /** A condition on `limit_structure s`: it could have a limit that the caller may see. */
  reachableStructureCondition(caller: Caller, bind: Bind): string {
    return this.anyRole(caller, bind, (permission) => structureTerms(permission, bind));
  }

  /** Those of the given limits that the caller may see, in one query at most: for events, mail and checks. */
  async visibleLimitIds(caller: Caller, ids: readonly string[]): Promise<Set<string>> {
    if (this.seesAll(caller)) return new Set(ids);
    const parameters: unknown[] = [ids];
    const rows = await this.unit.query<{ id: string }>(
      `SELECT l.id FROM limit_definition l JOIN limit_structure s ON s.id = l.structure_id
       WHERE l.id = ANY($1) AND ${this.limitCondition(caller, binderOf(parameters))}`,
      parameters,
    );
    return new Set(rows.map(({ id }) => id));
  }

  /** Those of the items that pass `placeCondition`, in one query at most. */
  async atVisiblePlaces<Item extends { readonly limitId: string; readonly location: string }>(
    caller: Caller,
    items: readonly Item[],
  ): Promise<readonly Item[]> {
    if (this.seesAll(caller)) return items;
    const parameters: unknown[] = [items.map((item) => item.limitId), items.map((item) => item.location)];
    const rows = await this.unit.query<{ position: number }>(
      `SELECT position::integer FROM unnest($1::text[], $2::text[]) WITH ORDINALITY AS item (limit_id, location, position)
       WHERE ${this.placeCondition(caller, 'item.limit_id', 'item.location', binderOf(parameters))} ORDER BY 1`,
      parameters,
    );
    return rows.map(({ position }) => items[position - 1] as Item);
  }

  private anyRole(
    caller: Caller,
    bind: Bind,
    termsOf: (permission: RolePermission, cubes: readonly Cube[]) => string[],
  ): string {
    if (this.seesAll(caller)) return 'TRUE';
    const held = this.permissionsOf(caller);
    const ways = held.map(({ server, permission }) =>
      [`s.server = ${bind(server)}`, ...termsOf(permission, this.cubesOf(server))].join(' AND '),
    );
    if (this.settings.defaultAccess === 'all')
      ways.push(`s.server <> ALL(${bind(held.map(({ server }) => server))})`);
    return `(${ways.map((way) => `(${way})`).join(' OR ') || 'FALSE'})`;
  }

  private cubesOf(server: string): Cube[] {
    return [...(this.catalogue.findServer(server)?.cubes.values() ?? [])];
  }

  private permissionsOf(caller: Caller): { server: string; permission: RolePermission }[] {
    return Object.entries(this.settings.dataAccessControl).flatMap(([server, { rolePermissions }]) =>
      Object.entries(rolePermissions)
        .filter(([role]) => caller.roles.includes(role))
        .map(([, permission]) => ({ server, permission })),
    );
  }
}

function structureTerms(permission: RolePermission, bind: Bind): string[] {
  return STRUCTURE_FIELDS.flatMap(([field, column]) =>
    permission[field] ? [`s.${column} = ANY(${bind(permission[field])})`] : [],
  );
}

function limitTerms({ limitIds, scopes }: RolePermission, cubes: readonly Cube[], bind: Bind): string[] {
  const terms = limitIds ? [`l.id = ANY(${bind(limitIds)})`] : [];
  if (!scopes) return terms;
  const byCube = cubes.map((cube) => {
    const resolved = scopes.map((scope) => ({
      ...scope,
      level: findLevel(cube, scope.level)?.name ?? scope.level,
    }));
    return `s.cube = ${bind(cube.name)} AND ${scopeCondition(resolved, 'l.scope_members', bind)}`;
  });
  return [...terms, `(${byCube.join(' OR ') || 'FALSE'})`];
}
