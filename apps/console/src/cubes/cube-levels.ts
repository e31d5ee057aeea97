import type { Schemas } from '../api/client';

type Cube = Schemas['CubeAnswer'];

/** The dimension that the server adds to every cube, which says where a row came from. */
const SIGN_OFF = 'Sign-off';

export const COUNT = 'contributors.COUNT';

/** The hierarchies that a scope can name. A level's name that several of them share is given in full. */
function namedHierarchiesOf(cube: Cube | undefined): { dimension: string; levels: string[] }[] {
  const all = (cube?.dimensions ?? []).flatMap(({ name, hierarchies }) =>
    hierarchies.map((hierarchy) => ({ ...hierarchy, dimension: name })),
  );
  const names = all.flatMap(({ levels }) => levels.map(({ name }) => name));
  const isShared = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  return all
    .filter(({ slicing }) => !slicing)
    .map(({ dimension, name: hierarchy, levels }) => ({
      dimension,
      levels: levels.map(({ name }) => (isShared(name) ? `${name}@${hierarchy}@${dimension}` : name)),
    }));
}

/** Every level but the date's. */
export function levelsOf(cube: Cube | undefined): string[] {
  return namedHierarchiesOf(cube).flatMap(({ levels }) => levels);
}

/** The levels of each hierarchy that describes the facts themselves: neither the date nor sign-off's. */
export function hierarchiesOf(cube: Cube | undefined): string[][] {
  return namedHierarchiesOf(cube)
    .filter(({ dimension }) => dimension !== SIGN_OFF)
    .map(({ levels }) => levels);
}

export function dateLevelOf(cube: Cube): string | undefined {
  const hierarchies = cube.dimensions
    .filter(({ type }) => type === 'TIME')
    .flatMap((dimension) => dimension.hierarchies);
  return hierarchies.find(({ slicing }) => slicing)?.levels[0]?.name;
}

/** The count of facts comes last. */
export function measuresOf(cube: Cube): string[] {
  return [...cube.measures.map(({ name }) => name).filter((name) => name !== COUNT), COUNT];
}

export function measureTitle(measure: string): string {
  return measure === COUNT ? 'Facts' : measure;
}
