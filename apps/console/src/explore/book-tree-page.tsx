import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { useGet } from '../api/queries';
import { Panel, Screen } from '../parts/screen';
import { EmptyState, Loaded } from '../parts/states';
import { EXPLORE_TABS } from './explore-choices';
import { Reorganisation } from './reorganisation';

export function BookTreePage(): ReactNode {
  const [parameters, setParameters] = useSearchParams();
  const servers = useGet('/api/v1/servers', {}, { fixed: true });
  const trees = (servers.data?.items ?? []).flatMap((server) =>
    server.stores.filter(({ parentChild }) => parentChild).map(({ name }) => ({ server, store: name })),
  );
  const isAsked = (name: string, value: string): boolean => (parameters.get(name) ?? value) === value;
  const chosen = trees.find(({ server, store }) => isAsked('server', server.name) && isAsked('store', store));
  const choose = (index: number): void =>
    setParameters(
      { server: trees[index]?.server.name ?? '', store: trees[index]?.store ?? '' },
      { replace: true },
    );
  const picker = trees.length > 1 && (
    <NativeSelect
      aria-label="Tree"
      data={trees.map(({ server, store }, index) => ({
        value: String(index),
        label: `${store} on ${server.name}`,
      }))}
      value={chosen && String(trees.indexOf(chosen))}
      onChange={({ target }) => choose(Number(target.value))}
    />
  );
  return (
    <Screen title="Explore" tabs={EXPLORE_TABS} actions={picker}>
      <Loaded query={servers}>
        {() =>
          chosen ? (
            <Reorganisation key={trees.indexOf(chosen)} server={chosen.server} store={chosen.store} />
          ) : (
            <Panel>
              <EmptyState title="There is no such tree">
                A store becomes a tree when its configuration has parent-child.
              </EmptyState>
            </Panel>
          )
        }
      </Loaded>
    </Screen>
  );
}
