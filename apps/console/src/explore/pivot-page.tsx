import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { useGet } from '../api/queries';
import { useCube } from '../cubes/use-cube';
import { Panel, Screen } from '../parts/screen';
import { EmptyState, Loaded } from '../parts/states';
import { EXPLORE_TABS } from './explore-choices';
import { PivotExplorer } from './pivot-explorer';

export function PivotPage(): ReactNode {
  const [parameters, setParameters] = useSearchParams();
  const servers = useGet('/api/v1/servers', {}, { fixed: true });
  const cubes = (servers.data?.items ?? []).flatMap(({ name: server, cubes: own }) =>
    own.map(({ name }) => ({ server, cube: name })),
  );
  const isAsked = (name: string, value: string): boolean => (parameters.get(name) ?? value) === value;
  const chosen = cubes.find(({ server, cube }) => isAsked('server', server) && isAsked('cube', cube));
  const description = useCube(chosen);
  const picker = (
    <NativeSelect
      label="Cube"
      data={cubes.map(({ server, cube }, index) => ({ value: String(index), label: `${cube} on ${server}` }))}
      value={chosen && String(cubes.indexOf(chosen))}
      onChange={({ target }) => setParameters({ ...cubes[Number(target.value)] }, { replace: true })}
    />
  );
  return (
    <Screen title="Explore" tabs={EXPLORE_TABS}>
      <Loaded query={servers}>
        {() =>
          chosen ? (
            <Loaded query={description}>
              {(cube) => <PivotExplorer key={`${cube.server} ${cube.name}`} cube={cube} picker={picker} />}
            </Loaded>
          ) : (
            <Panel>
              <EmptyState title="There is no such cube">
                Cubes are declared under each server in the configuration.
              </EmptyState>
            </Panel>
          )
        }
      </Loaded>
    </Screen>
  );
}
