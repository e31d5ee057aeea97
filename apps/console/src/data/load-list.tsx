import { Button, Group, NativeSelect, Text } from '@mantine/core';
import { Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { formatCount } from '../amounts/format-amount';
import { answer, api, type Schemas } from '../api/client';
import { useGet } from '../api/queries';
import { PagedTable } from '../parts/paged-table';
import { Panel } from '../parts/screen';
import { EmptyState, Loaded } from '../parts/states';
import { useUrlFilters } from '../parts/url-filters';
import { formatTime, wordsOf } from '../parts/words';
import { DataFrame } from './data-frame';
import { LoadDialog } from './load-dialog';

type Store = Schemas['LoadableStore'];

const keyOf = ({ server, store }: Store): string => `${server}.${store}`;

export function LoadList(): ReactNode {
  const query = useGet('/api/v1/loadable-stores', { query: { pageSize: 10_000 } });
  return (
    <DataFrame>
      <Loaded query={query}>{({ items }) => <Loads stores={items} />}</Loaded>
    </DataFrame>
  );
}

function Loads({ stores }: { stores: readonly Store[] }): ReactNode {
  const [filters, setFilters] = useUrlFilters('store', 'feed');
  const [isLoading, setLoading] = useState(false);
  const chosen =
    stores.find((each) => keyOf(each) === filters.store) ?? stores.find(({ feeds }) => feeds[0]) ?? stores[0];
  if (!chosen) return <EmptyState title="There is no store that you may load" />;
  const { server, store, feeds } = chosen;
  // Whoever may load only one feed must name it.
  const feed = feeds.length === 1 ? feeds[0] : feeds.find((each) => each === filters.feed);
  return (
    <>
      <Group gap="xs">
        <NativeSelect
          aria-label="Store"
          data={stores.map((each) => ({ value: keyOf(each), label: `${each.store} on ${each.server}` }))}
          value={keyOf(chosen)}
          onChange={({ target }) => setFilters({ store: target.value, feed: null })}
        />
        {feeds.length > 1 && (
          <NativeSelect
            aria-label="Feed"
            data={[{ value: '', label: 'Every feed' }, ...feeds]}
            value={feed ?? ''}
            onChange={({ target }) => setFilters({ feed: target.value })}
          />
        )}
        <Button ml="auto" leftSection={<Upload size={14} />} onClick={() => setLoading(true)}>
          Load a file
        </Button>
      </Group>
      <Panel>
        <PagedTable<Schemas['LoadAnswer']>
          label="Loads"
          queryKey={['loads', server, store, feed]}
          load={(page, signal) => {
            const params = { path: { server, store }, query: { ...page, feed } };
            return answer(api.GET('/api/v1/servers/{server}/stores/{store}/loads', { params, signal }));
          }}
          rowKey={({ id }) => id}
          empty={<EmptyState title="Nothing has been loaded here yet" />}
          columns={[
            {
              title: 'Loaded',
              cell: ({ loadedAt }) => <span className="figure">{formatTime(loadedAt)}</span>,
            },
            { title: 'By', cell: ({ loadedBy }) => loadedBy },
            { title: 'Feed', cell: (load) => load.feed },
            { title: 'Dates', cell: ({ dates }) => <span className="figure">{datesInWords(dates)}</span> },
            { title: 'Mode', cell: ({ mode }) => wordsOf(mode) },
            { title: 'Rows', numeric: true, cell: ({ rows }) => formatCount(rows) },
            {
              title: 'Warnings',
              width: '45%',
              cell: ({ warnings }) => warnings.map((warning, at) => <Text key={at}>{warning}</Text>),
            },
          ]}
        />
      </Panel>
      {isLoading && <LoadDialog target={chosen} feed={feed} onClose={() => setLoading(false)} />}
    </>
  );
}

function datesInWords(dates: readonly string[]): string {
  const sorted = dates.toSorted();
  return sorted.length > 2 ? `${sorted[0]} to ${sorted.at(-1)}` : sorted.join(', ');
}
