import { Injectable } from '@nestjs/common';
import { forEachYielding } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { FactBatchesService } from '../batches/fact-batches.service.js';
import { FactEngines } from '../engine/fact-engines.js';
import type { SqlDialect } from '../engine/sql-dialect.js';
import { collectColumns } from '../engine/text-rows.js';
import type { FactState } from '../facts/fact-state.js';
import { FactStatesService } from '../facts/fact-states.service.js';
import { liveFacts } from '../facts/live-facts.js';
import type { Relation } from '../engine/relation.js';
import { filtersOf, memberText, scopeColumns, unionCondition } from '../facts/scope-condition.js';
import { canonicalMember } from '../model/member-text.js';
import { feedField, type Cube, type Field, NO_MEMBER } from '../model/model.js';
import { resolveLevel } from '../model/resolve-names.js';
import { CubeRestrictionsService } from '../model/cube-restrictions.service.js';
import { withinDeadline } from '../engine/query-deadline.js';
import { ResultCacheService } from '../engine/result-cache.service.js';
import type { Scope } from '../scopes/index.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { type MemberSearchArea, type MemberSource, memberSources } from './member-sources.js';
import { nearestAmong, oneSlipFrom } from './nearest-member.js';

/** A level with more members is searched in the engine, and not listed. */
const MOST_LISTED = 20_000;
/** How many unknown names of one call get a nearest member, and how many of those a large level is searched for. */
const MOST_SUGGESTIONS = 100;
const MOST_SEARCHES = 10;
const NAMES_PER_QUERY = 5000;

/** Each name that is no known member, as it was given, with the nearest known member if one is close. */
export type UnknownMembers = ReadonlyMap<string, string | undefined>;

/**
 * Tells a member from a misspelling. A member is known if a live fact of any date has it, or a row of a reference store
 * or tree that its level comes from. What the caller's restrictions hide is unknown to them, and is never suggested.
 *
 * @example
 * await knownMembers.unknownAmong(cube, 'Book', ['Swaps', 'swaps'], caller); // Map { 'swaps' => 'Swaps' }
 */
@Injectable()
export class KnownMembersService {
  constructor(
    private readonly states: FactStatesService,
    private readonly engines: FactEngines,
    private readonly batches: FactBatchesService,
    private readonly restrictions: CubeRestrictionsService,
    private readonly cache: ResultCacheService,
    private readonly settings: CubeSettings,
  ) {}

  /** `N/A` is known only if a fact has it, and is never suggested. An engine that is down gives 503. */
  async unknownAmong(
    cube: Cube,
    level: string | Field,
    names: Iterable<string>,
    caller: Caller,
    search: MemberSearchArea = {},
  ): Promise<UnknownMembers> {
    const field = typeof level === 'string' ? resolveLevel(cube, level).field : level;
    const { dialect } = this.engines.of(cube.server);
    const state = await this.states.read(cube.server);
    const restrictions = this.restrictions.of(caller, cube);
    const memberOf = (name: string): string => canonicalMember(field.type, name) ?? name;
    // A declared feed is a member before its first delivery.
    const seen = new Set<string>(field === feedField(cube.store) ? cube.store.feeds?.keys() : []);
    const tooLarge: Relation[] = [];
    let unknown = [...new Set(names)];
    const learn = async (members: Relation, condition: string): Promise<number> => {
      const found = await this.select(cube.server, members, condition);
      for (const member of found) seen.add(member);
      return found.length;
    };

    for (const source of memberSources(cube, field, state, search)) {
      if (unknown.length === 0) break;
      const members = visibleMembers(dialect, state, source, restrictions);
      const isListed = source.cube === cube ? 'TRUE' : `_member <> ${dialect.literal(NO_MEMBER)}`;
      if ((await learn(members, isListed)) === MOST_LISTED) {
        tooLarge.push(members);
        const sought = unknown.map(memberOf).filter((member) => !seen.has(member));
        for (let from = 0; from < sought.length; from += NAMES_PER_QUERY) {
          const list = sought.slice(from, from + NAMES_PER_QUERY).map((member) => dialect.literal(member));
          await learn(members, `${isListed} AND _member IN (${list.join(', ')})`);
        }
      }
      unknown = unknown.filter((name) => !seen.has(memberOf(name)));
    }
    if (unknown.length === 0) return new Map();

    const patterns = unknown.slice(0, MOST_SEARCHES).flatMap((name) => oneSlipFrom(name) ?? []);
    const isNear = patterns.map((pattern) => dialect.matchesWhole('_member', pattern)).join(' OR ');
    if (isNear) for (const members of tooLarge) await learn(members, isNear);
    seen.delete(NO_MEMBER);
    return withNearest(unknown, seen);
  }

  private async select(server: string, members: Relation, condition: string): Promise<string[]> {
    const sql = `SELECT DISTINCT _member FROM (${members.sql}) AS members WHERE ${condition}
      ORDER BY _member LIMIT ${MOST_LISTED}`;
    const [found] = await this.cache.through(server, sql, () =>
      withinDeadline(this.settings.queryTimeout, undefined, (signal) =>
        collectColumns(this.batches.read(server, { ...members, sql }, { signal }), 1),
      ),
    );
    return found as string[];
  }
}

/** A reference row is visible only under a restriction that the row itself decides, as a book's row decides its desk. */
function visibleMembers(
  dialect: SqlDialect,
  state: FactState,
  { cube, field, dates }: MemberSource,
  restrictions: readonly Scope[] | undefined,
): Relation {
  const decided = (restrictions ?? [[]]).filter((scope) =>
    filtersOf(scope).every((term) => cube.levels.some(({ name }) => name === term.level)),
  );
  const columns = new Set([field.column, ...decided.flatMap((scope) => scopeColumns(cube, scope))]);
  const { sql, batches } = liveFacts(dialect, state, cube.store, [...columns], dates, {
    extraLevels: cube.levels,
  });
  const isVisible = unionCondition(dialect, cube, decided);
  return {
    sql: `SELECT ${memberText(dialect, field)} AS _member FROM (${sql}) AS source WHERE ${isVisible}`,
    batches,
  };
}

async function withNearest(unknown: readonly string[], known: ReadonlySet<string>): Promise<UnknownMembers> {
  const nearestTo = nearestAmong(known);
  const answer = new Map<string, string | undefined>();
  await forEachYielding(unknown, (name, at) =>
    answer.set(name, at < MOST_SUGGESTIONS ? nearestTo(name) : undefined),
  );
  return answer;
}
