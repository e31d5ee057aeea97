import { admitsEverything, type Scope } from 'countersign/cube/internal';
import { groupBy } from 'countersign/platform/internal';
import type { MatchMode, ScopeRule } from 'countersign/security/internal';
import type { Bind } from '../../common/bind.js';

/**
 * A scope as permissions read it, for the column `scope_members`: JSON of the members by level. `*` is the member
 * null, which no permission can list. A level's total is left out, as if the scope did not name it. A scope that
 * excludes members gives nothing, and so matches no permission.
 */
export function scopeMembersJson(scope: Scope, keyOf: (level: string) => string): string | null {
  const entries: string[] = [];
  for (const term of scope) {
    if (term.negated && !admitsEverything(term)) return null;
    if (term.negated && term.totalled) continue;
    entries.push(
      `${JSON.stringify(keyOf(term.level))}:${JSON.stringify(term.negated ? [null] : term.members)}`,
    );
  }
  return `{${entries.join(',')}}`;
}

/** Permissions of one match mode are read together, and a scope passes if any mode lets it. */
export function scopeCondition(permissions: readonly ScopeRule[], column: string, bind: Bind): string {
  const modes = [...groupBy(permissions, ({ matchMode }) => matchMode)];
  const conditions = modes.map(([mode, together]) => modeCondition(mode, together, column, bind));
  return `(${conditions.join(' OR ') || 'FALSE'})`;
}

function modeCondition(mode: MatchMode, together: ScopeRule[], column: string, bind: Bind): string {
  const openLevels = together.filter(({ members }) => members.length === 0).map(({ level }) => level);
  const listed = [...groupBy(together, ({ level }) => level)].map(
    ([level, entries]) => [level, entries.flatMap(({ members }) => members)] as const,
  );
  const json = (): string => `${bind(JSON.stringify(Object.fromEntries(listed)))}::jsonb`;
  const open = (): string => `${bind(openLevels)}::text[]`;
  const hasAll = (): string => `${column} @> ${json()}`;
  const hasNoOthers = (): string => `${column} - ${open()} <@ ${json()}`;
  const hasAny = (): string => {
    const byLevel = listed.map(
      ([level, members]) => `${column} -> ${bind(level)}::text ?| ${bind(members)}::text[]`,
    );
    return [`${column} ?| ${open()}`, ...byLevel].join(' OR ');
  };
  switch (mode) {
    case 'MATCH_ALL':
      return `(${hasAll()} AND ${hasNoOthers()})`;
    case 'MATCH_ANY':
      return `(${column} <> '{}' AND ${hasNoOthers()})`;
    case 'CONTAINS_ALL':
      return `(${hasAll()})`;
    case 'CONTAINS_ANY':
      return `(${hasAny()})`;
  }
}
