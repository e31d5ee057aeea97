import { Injectable } from '@nestjs/common';
import { Catalogue, type Cube, findLevel } from 'countersign/cube';
import { UnitOfWork } from 'countersign/platform';
import type { Caller } from 'countersign/security';
import { LimitsSettings } from '../limits-settings.js';
import { type Bind, binderOf, type RolePermission } from './role-permission.js';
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
 * const visible = access.limitIdCondition(caller, 'result.limit_id', binderOf(parameters));
 * await unit.query(`SELECT * FROM result WHERE evaluation_id = $1 AND ${visible}`, parameters);
 */
@Injectable()
export class DataAccess {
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
