import { InvalidProblem, suggestNearest } from 'countersign/platform/internal';
import { joinLevelName, parseScope, type Scope, type ScopeTerm, splitLevelName } from '../scopes/index.js';
import { printFieldType } from './field-type.js';
import { canonicalMember } from './member-text.js';
import type { Cube, Level } from './model.js';

/** The levels that `Level`, `Level@Hierarchy` or `Level@Hierarchy@Dimension` could mean. */
function candidatesFor(cube: Cube, name: string): Level[] {
  const exact = cube.levels.find((level) => level.name === name);
  if (exact) return [exact];
  const parts = splitLevelName(name);
  return cube.levels.filter((level) => parts.every((part, index) => part === pathOf(level)[index]));
}

/** The level of that name, or nothing if there is none or several. */
export function findLevel(cube: Cube, name: string): Level | undefined {
  const candidates = candidatesFor(cube, name);
  return candidates.length === 1 ? candidates[0] : undefined;
}

/** Refuses an unknown level with the nearest name, and an ambiguous one with the candidates. */
export function resolveLevel(cube: Cube, name: string): Level {
  const [level, ...others] = candidatesFor(cube, name);
  if (level && others.length === 0) return level;
  if (level) {
    const candidates = [level, ...others].map(fullLevelName).join(', ');
    throw new InvalidProblem({
      reason: `The level "${name}" is ambiguous in the cube ${cube.name}: it may be ${candidates}.`,
      action: 'Name its hierarchy too, and its dimension if that is not enough.',
    });
  }
  const names = cube.levels.map((each) => each.name);
  throw new InvalidProblem({
    reason: `The cube ${cube.name} has no level "${name}".${suggestNearest(name, [...names, ...cube.levels.map(fullLevelName)])}`,
    action: `Use one of: ${names.join(', ')}.`,
  });
}

/** `Level@Hierarchy@Dimension`. */
export function fullLevelName(level: Level): string {
  return joinLevelName(pathOf(level));
}

/**
 * A scope with each level under its one `name`, and each member as queries give it, so that scopes and cells can be
 * compared as text. A member that its level's type cannot hold is refused.
 */
export function resolveScope(cube: Cube, scope: string | Scope): Scope {
  const terms = (typeof scope === 'string' ? parseScope(scope) : scope).map((term) =>
    resolveTerm(cube, term),
  );
  const twice = terms.find((term, index) => terms.findIndex(({ level }) => level === term.level) < index);
  if (!twice) return terms;
  throw new InvalidProblem({
    reason: `The scope names the level ${twice.level} in two ways.`,
    action: 'Name it once, with all its members.',
  });
}

function resolveTerm(cube: Cube, term: ScopeTerm): ScopeTerm {
  const { name, field } = resolveLevel(cube, term.level);
  if (field.type.kind === 'string') return name === term.level ? term : { ...term, level: name };
  const members = term.members.map((member) => {
    const canonical = canonicalMember(field.type, member);
    if (canonical !== undefined) return canonical;
    throw new InvalidProblem({
      reason: `"${member}" cannot be a member of ${name}, whose type is ${printFieldType(field.type)}.`,
      action: 'Write numbers plainly, dates as YYYY-MM-DD, and booleans as true or false.',
    });
  });
  return { ...term, level: name, members: [...new Set(members)] };
}

function pathOf(level: Level): string[] {
  return [level.caption, level.hierarchy, level.dimension];
}
