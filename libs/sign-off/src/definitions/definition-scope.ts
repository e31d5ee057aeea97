import {
  type Cube,
  intersectScopes,
  joinLevelName,
  type Level,
  resolveLevel,
  resolveScope,
  type Scope,
  type ScopeTerm,
} from 'countersign/cube/internal';
import { InvalidProblem } from 'countersign/platform/internal';
import { type AtotiClause, isAtotiScope, parseAtotiScope } from './atoti-scope.js';

/** A definition's scope, written in our language or in Atoti's. `warn` hears where it had to be widened. */
export function readDefinitionScope(cube: Cube, text: string, warn: (warning: string) => void): Scope {
  const scope = isAtotiScope(text) ? fromAtoti(cube, parseAtotiScope(text), warn) : resolveScope(cube, text);
  for (const term of scope) {
    const { name, field, liveMember } = resolveLevel(cube, term.level);
    if (liveMember !== undefined)
      refuse(`The level ${name} comes from sign-off itself, so it cannot define a task.`, 'Leave it out.');
    if (field.column === cube.store.asOfField)
      refuse(`The scope names the date, ${name}.`, 'Give the dates as startDate and endDate.');
  }
  return scope;
}

function fromAtoti(cube: Cube, clauses: readonly AtotiClause[], warn: (warning: string) => void): Scope {
  let scope: Scope | undefined = [];
  for (const clause of clauses) {
    const terms = termsOf(cube, clause);
    const combinations = terms.reduce((count, { members }) => count * members.length, 1);
    if (terms.length > 1 && combinations > new Set(clause.paths.map((path) => JSON.stringify(path))).size) {
      warn(
        `The scope covers every combination of the listed members of ${terms.map(({ level }) => level).join(' and ')}, not only the paths as written.`,
      );
    }
    scope = intersectScopes(scope, resolveScope(cube, terms));
    if (!scope)
      refuse(
        'The parts of the scope exclude one another.',
        'Name each level once, with "|" between its members.',
      );
  }
  return scope;
}

/** A path names a member of each level, down to the clause's own. */
function termsOf(cube: Cube, { dimension, hierarchy, level: caption, paths }: AtotiClause): ScopeTerm[] {
  const level = resolveLevel(cube, joinLevelName([caption, hierarchy, dimension]));
  if (paths.some((path) => path.length === 0)) return [];
  const above = levelsDownTo(cube, level);
  const depth = paths[0]?.length ?? 0;
  if ((depth !== above.length && depth !== 1) || paths.some((path) => path.length !== depth)) {
    const example = above.map((each) => `[${each.caption}]`).join('.');
    refuse(
      `A path of the level ${level.name} has the wrong number of members.`,
      `Write each as [AllMember].${example}.`,
    );
  }
  return above.slice(-depth).map(({ name }, at) => ({
    level: name,
    members: [...new Set(paths.map((path) => path[at] as string))],
    negated: false,
    totalled: false,
  }));
}

function levelsDownTo(cube: Cube, level: Level): readonly Level[] {
  const levels = cube.levels.filter(
    (each) => each.hierarchy === level.hierarchy && each.dimension === level.dimension,
  );
  return levels.slice(0, levels.indexOf(level) + 1);
}

function refuse(reason: string, action: string): never {
  throw new InvalidProblem({ fieldName: 'scope', reason, action });
}
