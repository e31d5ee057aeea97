import type { BusinessDate } from 'countersign/platform/internal';
import { filtersOf } from '../facts/scope-condition.js';
import { type Cube, type Level, NO_MEMBER } from '../model/model.js';
import { resolveLevel } from '../model/resolve-names.js';
import type { Scope, ScopeTerm } from '../scopes/index.js';

/**
 * The dates that a query reads, or nothing for all. Dates are never added together by default: a query that neither
 * groups nor filters by date reads the default one.
 */
export function datesToRead(
  cube: Cube,
  query: {
    asOfDate?: BusinessDate;
    levels: readonly Level[];
    scope: Scope;
    anyOf: readonly (readonly Scope[])[];
  },
  defaultDate: BusinessDate | undefined,
): BusinessDate[] | undefined {
  const { asOfField } = cube.store;
  if (asOfField === undefined) return undefined;
  if (query.asOfDate !== undefined) return [query.asOfDate];
  const isDate = ({ field }: Level): boolean => field.column === asOfField;
  const dateTerms = (scope: Scope): ScopeTerm[] =>
    filtersOf(scope).filter(({ level }) => isDate(resolveLevel(cube, level)));
  const terms = dateTerms(query.scope);
  const listing = terms.find(({ negated }) => !negated);
  if (listing) return listing.members.filter((member) => member !== NO_MEMBER);
  if (terms.length > 0 || query.levels.some(isDate)) return undefined;
  const namesDates = (union: readonly Scope[]): boolean => union.every((each) => dateTerms(each).length > 0);
  if (query.anyOf.some(namesDates)) return undefined;
  return defaultDate === undefined ? [] : [defaultDate];
}
