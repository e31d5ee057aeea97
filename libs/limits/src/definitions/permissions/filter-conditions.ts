import { type Cube, findLevel, type Scope } from 'countersign/cube/internal';
import type { AccessFilter, LimitRule, ScopeRule } from 'countersign/security/internal';
import type { Bind } from '../../common/bind.js';
import { ownPlaces } from './own-places.js';
import { PrintedScope } from './printed-scope.js';
import { canLieInside, hasPlaceInside, liesInside, mayHoldInside } from './restriction-conditions.js';
import { scopeCondition } from './scope-condition.js';
import { allOf, anyOf } from './sql-logic.js';
import { keysOf, type StructureSource } from './structure-source.js';

export const LIMITS = 'limit_definition l JOIN limit_structure s ON s.id = l.structure_id';

const STRUCTURE_FIELDS = [
  ['structureGroups', 'group_name'],
  ['structureNames', 'name'],
  ['structureIds', 'id'],
  ['structureMeasures', 'measure'],
] as const;

/** The columns of a row that tells what a limit found at a place. */
export interface PlaceColumns {
  readonly limitId: string;
  readonly location: string;
  readonly structure: StructureSource;
  /** An array that the location is unpacked from. It is searched first, so that most arrays stay packed. */
  readonly locations?: string;
}

/** One server's `AccessFilter` as SQL. Unless a method says otherwise, it tests `limit_definition l` and `limit_structure s`. */
export class FilterConditions {
  constructor(
    private readonly filter: AccessFilter,
    /** The server's cubes, each with the scopes that the filter's facts are in it. */
    private readonly cubes: ReadonlyMap<Cube, readonly Scope[]>,
    private readonly bind: Bind,
  ) {}

  limit(): string {
    const followsFacts = this.ifFollowing((cube, union) =>
      hasPlaceInside(this.printed('l.scope', 's', cube), union),
    );
    return allOf([this.admitted(), followsFacts]);
  }

  /** A rule that names limits or scopes shows the structures that have such a limit, or such a place. */
  structure(): string {
    const byRule = this.anyRule((rule) => {
      if (!(rule.limitIds ?? rule.scopes)) return this.structureTerms(rule);
      const hasOwnPlaces = (cube: Cube): string =>
        anyOf(ownPlaces(resolved(rule, cube)).map((own) => own.ofLimit(this.printed('l.scope', 's', cube))));
      const scopes = rule.scopes ? anyOf([this.scopeTerms(rule), this.byCube('s', hasOwnPlaces)]) : 'TRUE';
      return `${this.structureTerms(rule)} AND EXISTS (
        SELECT FROM limit_definition l WHERE l.structure_id = s.id AND ${this.idTerms(rule)} AND ${scopes})`;
    });
    return allOf([
      byRule,
      this.ifFollowing((cube, union) => canLieInside(keysOf('s', cube, this.bind), union)),
    ]);
  }

  /** The rules admit every limit that the structure has or could have. */
  wholeByRules(): string {
    return this.anyRule((rule) => ((rule.limitIds ?? rule.scopes) ? 'FALSE' : this.structureTerms(rule)));
  }

  whole(): string {
    return hidesByFacts(this.filter) ? 'FALSE' : this.wholeByRules();
  }

  reachable(): string {
    const seesNothing = hidesByFacts(this.filter) && this.filter.facts.length === 0;
    return seesNothing ? 'FALSE' : this.anyRule((rule) => this.structureTerms(rule));
  }

  /** The place lies wholly inside the facts, and the rules admit its limit or the place itself. */
  place(row: PlaceColumns): string {
    const inside =
      this.filter.facts === 'all'
        ? 'TRUE'
        : this.byCube(row.structure, (cube, union) => this.inside(row, cube, union));
    if (inside === 'FALSE' || this.filter.limits === 'all') return inside;
    return allOf([
      inside,
      anyOf([this.withItsLimit(row), this.anyRule((rule) => this.atOwnPlace(rule, row))]),
    ]);
  }

  private inside(
    { location, locations, structure }: PlaceColumns,
    cube: Cube,
    union: readonly Scope[],
  ): string {
    const inside = liesInside(this.printed(location, structure, cube), union);
    return locations && inside !== 'FALSE'
      ? allOf([mayHoldInside(locations, union, this.bind), inside])
      : inside;
  }

  private admitted(): string {
    return this.anyRule((rule) =>
      allOf([this.structureTerms(rule), this.idTerms(rule), this.scopeTerms(rule)]),
    );
  }

  /** If the limit once had a scope that is hidden, only the places that it has now count, so that an edit hands over no figures. */
  private withItsLimit({ limitId, location }: PlaceColumns): string {
    const visible = `${limitId} IN (SELECT l.id FROM ${LIMITS} WHERE ${this.admitted()})`;
    if (this.filter.limits === 'all' || !this.filter.limits.some(({ scopes }) => scopes)) return visible;
    return `(${visible} AND (
      ${limitId} NOT IN (SELECT l.id FROM limit_former_scope l JOIN limit_structure s ON s.id = l.structure_id
        WHERE ${this.admitted()} IS NOT TRUE)
      OR scope_has_place((SELECT moved.scope FROM limit_definition moved WHERE moved.id = ${limitId}), ${location})))`;
  }

  private atOwnPlace(rule: LimitRule, { limitId, location, structure }: PlaceColumns): string {
    if (!rule.scopes) return 'FALSE';
    return this.byCube(structure, (cube) =>
      anyOf(
        ownPlaces(resolved(rule, cube)).map(
          (own) => `(${own.isOwn(this.printed(location, structure, cube))} AND ${limitId} IN (
            SELECT l.id FROM ${LIMITS}
            WHERE ${this.structureTerms(rule)} AND ${this.idTerms(rule)} AND ${own.ofLimit(this.printed('l.scope', 's', cube))}))`,
        ),
      ),
    );
  }

  private anyRule(test: (rule: LimitRule) => string): string {
    return this.filter.limits === 'all' ? 'TRUE' : anyOf(this.filter.limits.map(test));
  }

  private ifFollowing(test: (cube: Cube, union: readonly Scope[]) => string): string {
    return hidesByFacts(this.filter) ? this.byCube('s', test) : 'TRUE';
  }

  /** A structure whose cube has left the configuration passes no such test. */
  private byCube(source: StructureSource, test: (cube: Cube, union: readonly Scope[]) => string): string {
    return anyOf(
      [...this.cubes].map(([cube, union]) => {
        if (typeof source !== 'string') return source.cube === cube.name ? test(cube, union) : 'FALSE';
        const condition = test(cube, union);
        return condition === 'FALSE'
          ? condition
          : allOf([`${source}.cube = ${this.bind(cube.name)}`, condition]);
      }),
    );
  }

  private printed(column: string, source: StructureSource, cube: Cube): PrintedScope {
    return new PrintedScope(column, keysOf(source, cube, this.bind), this.bind);
  }

  private structureTerms(rule: LimitRule): string {
    return allOf(
      STRUCTURE_FIELDS.flatMap(([field, column]) =>
        rule[field] ? [`s.${column} = ANY(${this.bind(rule[field])})`] : [],
      ),
    );
  }

  private idTerms({ limitIds }: LimitRule): string {
    return limitIds ? `l.id = ANY(${this.bind(limitIds)})` : 'TRUE';
  }

  private scopeTerms(rule: LimitRule): string {
    if (!rule.scopes) return 'TRUE';
    return this.byCube('s', (cube) => scopeCondition(resolved(rule, cube), 'l.scope_members', this.bind));
  }
}

export function hidesByFacts({ facts, limitsFollowFacts }: AccessFilter): boolean {
  return limitsFollowFacts && facts !== 'all';
}

function resolved({ scopes = [] }: LimitRule, cube: Cube): ScopeRule[] {
  return scopes.map((scope) => ({ ...scope, level: findLevel(cube, scope.level)?.name ?? scope.level }));
}
