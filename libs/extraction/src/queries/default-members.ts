import {
  type Cube,
  type FactSnapshot,
  type Level,
  type Scope,
  scopeOfMembers,
  termAdmits,
} from 'countersign/cube/internal';
import type { Location } from './location.js';
import { hierarchiesOf } from './planned-query.js';

interface Source {
  readonly cube: Cube;
  readonly subCube: Scope;
  readonly snapshot: FactSnapshot;
  readonly signal: AbortSignal;
}

/** Each location with the default member of each slicing hierarchy that it leaves out. One that finds none is dropped. */
export async function allWithDefaultMembers(
  locations: readonly Location[],
  source: Source,
): Promise<Location[]> {
  const whole: (Location | undefined)[] = [];
  for (const location of locations) whole.push(await withDefaultMembers(location, source));
  return whole.filter((location) => location !== undefined);
}

async function withDefaultMembers(
  location: Location,
  { cube, subCube, snapshot, signal }: Source,
): Promise<Location | undefined> {
  const defaultOf = async (level: Level): Promise<string | undefined> => {
    if (level.field.column !== cube.store.asOfField) {
      const members = await snapshot.members({
        cube: cube.name,
        levels: [level.name],
        scope: subCube,
        signal,
      });
      return members[0]?.path[0];
    }
    const dateLevels = cube.levels
      .filter(({ field }) => field.column === level.field.column)
      .map(({ name }) => name);
    const terms = subCube.filter((term) => dateLevels.includes(term.level));
    const dates = [...snapshot.dates(cube.store.name), snapshot.defaultDate(cube.store.name) ?? []].flat();
    return dates.findLast((date) => terms.every((term) => termAdmits(term, date)));
  };

  const [levels, scope] = [[...location.levels], [...location.scope]];
  for (const hierarchy of hierarchiesOf(cube)) {
    const [top] = hierarchy.levels;
    const isNamed = hierarchy.levels.some(({ field }) =>
      levels.some((level) => level.field.column === field.column),
    );
    if (!top || !hierarchy.slicing || isNamed) continue;
    const member = await defaultOf(top);
    if (member === undefined) return undefined;
    levels.push(top);
    scope.push(...scopeOfMembers({ [top.name]: member }));
  }
  return { levels, scope };
}
