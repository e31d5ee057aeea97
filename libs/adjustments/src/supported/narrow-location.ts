import {
  type Cube,
  intersectScopes,
  printScope,
  resolveLevel,
  type Scope,
  termAdmits,
} from 'countersign/cube/internal';
import { type BusinessDate, InvalidProblem } from 'countersign/platform/internal';
import { locationFault } from '../executions/adjustment-input.js';
import type { SupportedType } from './supported-type.js';

/** Refuses a scope that names a sign-off level, whose members exist only once facts are frozen and adjusted. */
export function refuseSignOffLevels(cube: Cube, scope: Scope, fieldName: string): void {
  const term = scope.find(({ level }) => resolveLevel(cube, level).liveMember !== undefined);
  if (!term) return;
  const reason = `The ${fieldName} cannot name the level ${term.level}.`;
  throw new InvalidProblem({ fieldName, reason, action: "Name only levels of the facts' own fields." });
}

/** The scope with nothing said of the as-of date, so that it can be read on any date. */
export function withoutDate(cube: Cube, scope: Scope): Scope {
  return scope.filter(({ level }) => resolveLevel(cube, level).field.column !== cube.store.asOfField);
}

/** The part of a location that lies in its target, with no date. Both scopes are resolved already. */
export function narrowLocation(
  { type, cube, filters }: SupportedType,
  target: { readonly scope: Scope; readonly asOfDate: BusinessDate },
  location: Scope,
): Scope {
  refuseSignOffLevels(cube, location, 'location');
  const undated = withoutDate(cube, location);
  const isOnDate = location.every((term) => undated.includes(term) || termAdmits(term, target.asOfDate));
  const narrowed = isOnDate ? intersectScopes(withoutDate(cube, target.scope), undated) : undefined;
  if (!narrowed) {
    throw locationFault(
      `${printScope(location)} lies outside the task, which covers ${printScope(target.scope) || 'the cube'} on ${target.asOfDate}.`,
      'Name a location inside the task, or adjust the task that covers this one.',
    );
  }
  for (const { level, optional } of filters) {
    const term = narrowed.find((each) => each.level === level.name);
    const namesOne =
      (term?.members.length === 1 && !term.negated) || level.field.column === cube.store.asOfField;
    if (!optional && !namesOne) {
      throw locationFault(
        `${type} needs one member of the level ${level.name}.`,
        `Add ${level.name}=… to the location.`,
      );
    }
  }
  return narrowed;
}
