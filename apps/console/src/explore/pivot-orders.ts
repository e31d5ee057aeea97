import { ApiProblem } from '../api/problem';
import type { Facts } from '../pivot/pivot-rows';
import { scopeOfMembers } from '../scopes/member-scope';
import { printScope, readScope } from '../scopes/scope-text';

interface Place {
  readonly pivotId: string;
  readonly context: Record<string, string | undefined>;
  readonly locations: string[];
}

/** The facts of a pivot, or of one of its cells, as an extraction names them, with a row for each member of `levels`. */
export function placeOf(
  server: string,
  cube: string,
  dateLevel: string | undefined,
  facts: Facts,
  levels: readonly string[] = [],
): Place {
  const { [dateLevel ?? '']: date = facts.asOfDate, ...members } = (facts.members ?? {}) as Record<
    string,
    string | undefined
  >;
  const pairs = levels.map((level) => [level, '[*]']);
  if (dateLevel && date) pairs.push([dateLevel, date]);
  return {
    pivotId: cube,
    context: {
      server,
      view: facts.view,
      branch: facts.branch,
      subCubeProperties: narrowed(facts.scope ?? '', members as Record<string, string>) || undefined,
    },
    locations: [pairs.map((pair) => pair.join('=').replaceAll(';', '\\;')).join(';')],
  };
}

/** Two terms on one level mean either, so a cell's member takes the place of the filter's term. */
function narrowed(scope: string, members: Record<string, string>): string {
  if (Object.keys(members).length === 0) return scope;
  const terms = scope === '' ? [] : readScope(scope);
  if (!terms)
    throw new ApiProblem(
      400,
      'A cell cannot be extracted under a filter that was written as text. Pick its members.',
    );
  return [printScope(terms.filter(({ level }) => !Object.hasOwn(members, level))), scopeOfMembers(members)]
    .filter(Boolean)
    .join('|');
}
