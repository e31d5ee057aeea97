import type { UseQueryResult } from '@tanstack/react-query';
import type { Schemas } from '../api/client';
import { useGet } from '../api/queries';
import type { CubeName } from '../scopes/member-search';

export function useCube(name: CubeName | undefined): UseQueryResult<Schemas['CubeAnswer']> {
  const path = { server: name?.server ?? '', cube: name?.cube ?? '' };
  return useGet(
    '/api/v1/servers/{server}/cubes/{cube}',
    { path },
    { enabled: path.cube !== '', fixed: true },
  );
}

/** Those that a scope can name. A name that several hierarchies share is given in full. */
export function levelsOf(cube: Schemas['CubeAnswer'] | undefined): string[] {
  const all = (cube?.dimensions ?? []).flatMap((dimension) =>
    dimension.hierarchies
      .filter(({ slicing }) => !slicing)
      .flatMap((hierarchy) =>
        hierarchy.levels.map(({ name }) => ({ name, inFull: `${name}@${hierarchy.name}@${dimension.name}` })),
      ),
  );
  return all.map(({ name, inFull }) =>
    all.filter((other) => other.name === name).length > 1 ? inFull : name,
  );
}
