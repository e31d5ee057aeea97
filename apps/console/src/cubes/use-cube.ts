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
