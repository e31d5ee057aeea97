import {
  admitsEverything,
  type Catalogue,
  type Cube,
  findLevel,
  parseScope,
  type Scope,
} from 'countersign/cube/internal';
import type { Failure } from 'countersign/platform/internal';
import type { LimitCandidate } from './limit-validator.js';

export const DATE_TOTAL = {
  field: 'scope',
  reason: 'The limit totals several dates, and an evaluation reads the facts of one.',
  action: 'Leave the date out of its scope, and give a start date and an end date.',
} satisfies Failure;

/** Such a limit would be judged on one of its dates alone, and pass. */
export function totalsDates(scope: Scope, cube: Cube | undefined): boolean {
  return scope.some(
    (term) =>
      term.totalled &&
      (term.negated ? !admitsEverything(term) : term.members.length > 1) &&
      cube?.store.asOfField !== undefined &&
      findLevel(cube, term.level)?.field.column === cube.store.asOfField,
  );
}

export function totallingDates(
  candidates: readonly LimitCandidate[],
  catalogue: Catalogue,
): LimitCandidate[] {
  return candidates.filter(
    ({ isAggregated, scope, structure }) =>
      isAggregated && totalsDates(parseScope(scope), catalogue.findCube(structure.server, structure.cube)),
  );
}
