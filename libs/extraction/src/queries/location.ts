import {
  type Cube,
  type Hierarchy,
  type Level,
  resolveLevel,
  resolveScope,
  type Scope,
  scopeOfMembers,
} from 'countersign/cube/internal';
import { InvalidProblem } from 'countersign/platform/internal';
import type { Placeholders } from '../orders/placeholders.js';
import { isoDate } from './iso-date.js';
import { ALL_MEMBER, hierarchiesOf } from './planned-query.js';

const EVERY_MEMBER = '[*]';

export interface Location {
  /** The levels that it names, with a member or with `[*]`. */
  readonly levels: readonly Level[];
  /** The members that it names. */
  readonly scope: Scope;
}

type Coordinate = readonly [level: Level, written: string];

/**
 * Reads `Level@Hierarchy@Dimension=Member;Level=[*]`, or the full form `AllMember\Member|AllMember\[*]`.
 * Placeholders are filled once the text is split, so a value is always one member.
 */
export function readLocation(cube: Cube, text: string, placeholders: Placeholders): Location {
  const coordinates = isInPairs(cube, text) ? readPairs(cube, text) : readInFull(cube, text);
  const levels = coordinates.map(([level]) => level);
  const twice = levels.find((level, index) => levels.indexOf(level) < index);
  if (twice) fault(`The location names the level ${twice.name} twice.`, 'Give one location for each member.');
  const members = coordinates
    .filter(([, written]) => written !== EVERY_MEMBER)
    .map(([{ name, field }, written]): [string, string] => {
      const member = placeholders.fill(written);
      return [name, field.type.kind === 'date' ? isoDate(member) : member];
    });
  return { levels, scope: resolveScope(cube, scopeOfMembers(Object.fromEntries(members))) };
}

function isInPairs(cube: Cube, text: string): boolean {
  const [first = ''] = text.split(/[|\\]/, 1);
  return /[=@;]/.test(first) || cube.levels.some(({ name }) => name === text.trim());
}

function readPairs(cube: Cube, text: string): Coordinate[] {
  const pairs = text.split(/(?<!\\);/).filter((pair) => pair.trim() !== '');
  return pairs.flatMap((pair): Coordinate[] => {
    const [name = '', ...rest] = pair.replaceAll('\\;', ';').split('=');
    if (name.includes('{{')) fault('A placeholder cannot name a level.', 'Put it after the "=".');
    const level = resolveLevel(cube, name.trim());
    const written = rest.join('=').trim();
    if (rest.length > 0 && written === '')
      fault(`The level ${level.name} has no member after its "=".`, 'Give one, or [*].');
    return rest.length === 0 || written === ALL_MEMBER ? [] : [[level, written]];
  });
}

function readInFull(cube: Cube, text: string): Coordinate[] {
  const hierarchies = hierarchiesOf(cube);
  const order = `The hierarchies of ${cube.name} are, in order: ${hierarchies.map(({ name }) => name).join(', ')}.`;
  return text.split('|').flatMap((path, index) => {
    const hierarchy = hierarchies[index] ?? fault('The location has too many hierarchies.', order);
    return path.trim() === ''
      ? []
      : readPath(
          hierarchy,
          path.split('\\').map((step) => step.trim()),
          order,
        );
  });
}

function readPath({ name, slicing, levels }: Hierarchy, steps: string[], order: string): Coordinate[] {
  const [top] = steps;
  if (slicing && top === ALL_MEMBER)
    fault(`The hierarchy ${name} is slicing, and has no ${ALL_MEMBER}.`, order);
  if (!slicing && top !== ALL_MEMBER && top !== EVERY_MEMBER)
    fault(`The path in the hierarchy ${name} must start with ${ALL_MEMBER}, not "${top}".`, order);
  return steps
    .slice(slicing ? 0 : 1)
    .map((written, depth) => [
      levels[depth] ?? fault(`The path goes below the last level of the hierarchy ${name}.`, order),
      written,
    ]);
}

function fault(reason: string, action: string): never {
  throw new InvalidProblem({ reason, action });
}
