import type { Schemas } from '../api/client';

type Cube = Schemas['CubeAnswer'];

/** The dimension that the server adds to every cube, which says where a row came from. */
const SIGN_OFF = 'Sign-off';

export const COUNT = 'contributors.COUNT';

/** The levels of each hierarchy that describes the facts themselves: neither the date nor sign-off's. */
export function hierarchiesOf(cube: Cube): string[][] {
  return cube.dimensions
    .filter(({ name }) => name !== SIGN_OFF)
    .flatMap(({ hierarchies }) => hierarchies.filter(({ slicing }) => !slicing))
    .map(({ levels }) => levels.map(({ name }) => name));
}

export function signOffLevelsOf(cube: Cube): string[] {
  const hierarchies = cube.dimensions.find(({ name }) => name === SIGN_OFF)?.hierarchies ?? [];
  return hierarchies.flatMap(({ levels }) => levels.map(({ name }) => name));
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
