import { Button, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Amount } from '../amounts/amount';
import { answer, api, type Schemas } from '../api/client';
import { faultsOf } from '../api/problem';
import { useGet } from '../api/queries';
import { DataTable } from '../parts/data-table';
import { Panel } from '../parts/screen';
import { EmptyState, Loaded, Notice, ProblemAlert } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { useUrlFilters } from '../parts/url-filters';
import { EXPOSURE, HEADROOM, LIMIT, PLACE, STATUS, STRUCTURE, UTILIZATION } from './result-columns';
import { placeKey } from './results';
import { type Trade, TradeInputs, type TradeStore } from './trade-inputs';

export function PreTradeCheck(): ReactNode {
  const servers = useGet('/api/v1/servers', {});
  const [filters, setFilters] = useUrlFilters('store');
  return (
    <Loaded query={servers}>
      {({ items }) => {
        const stores = items.flatMap(measuredStores);
        const nameOf = ({ server, store }: TradeStore): string => `${server} / ${store.name}`;
        const chosen = stores.find((store) => nameOf(store) === filters.store) ?? stores[0];
        if (!chosen) return <EmptyState title="No cube is configured" />;
        const picker = stores.length > 1 && (
          <NativeSelect
            aria-label="Store"
            data={stores.map(nameOf)}
            value={nameOf(chosen)}
            onChange={({ target }) => setFilters({ store: target.value })}
          />
        );
        return <TradeForm key={nameOf(chosen)} target={chosen} picker={picker} />;
      }}
    </Loaded>
  );
}

function measuredStores({ name: server, stores, cubes }: Schemas['ServerAnswer']): TradeStore[] {
  return stores.flatMap((store) => {
    const cube = cubes.find((candidate) => candidate.store === store.name);
    return cube ? [{ server, cube: cube.name, store }] : [];
  });
}

function TradeForm({ target, picker }: { target: TradeStore; picker: ReactNode }): ReactNode {
  const [trades, setTrades] = useState<Trade[]>([{}]);
  const check = useMutation({
    mutationFn: () =>
      answer(
        api.POST('/api/v1/pre-trade-checks', {
          body: { server: target.server, store: target.store.name, facts: trades },
        }),
      ),
  });
  // A verdict must never stand beside trades that it was not given for.
  const change = (next: Trade[]): void => {
    setTrades(next);
    check.reset();
  };

  return (
    <>
      <Panel title="Trades to check together" aside={picker} padded>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            check.mutate();
          }}
        >
          <Stack gap="sm">
            {trades.map((trade, position) => (
              <TradeInputs
                key={position}
                target={target}
                label={`Trade ${position + 1}`}
                trade={trade}
                faults={faultsOf(check.error).filter(({ index }) => index === position)}
                onChange={(changed) => change(trades.with(position, changed))}
              />
            ))}
            <Group gap="xs">
              <Button type="submit" loading={check.isPending}>
                Check
              </Button>
              <Button variant="default" onClick={() => change([...trades, {}])}>
                Add a trade
              </Button>
              {trades.length > 1 && (
                <Button variant="default" onClick={() => change(trades.slice(0, -1))}>
                  Remove the last
                </Button>
              )}
              <Text c="dimmed">
                An empty amount adds nothing. A check books nothing and reserves nothing.
              </Text>
            </Group>
          </Stack>
        </form>
      </Panel>
      <ProblemAlert error={check.error} />
      {check.data && <Verdict verdict={check.data} />}
    </>
  );
}

function Verdict({
  verdict: { allowed, asOfDate, factsDate, results, unchecked, warnings, standIns = [] },
}: {
  verdict: Schemas['PreTradeAnswer'];
}): ReactNode {
  const blocking = results.filter(({ blocks }) => blocks);
  const isWhole = unchecked.length === 0 && results.every(({ status }) => status !== 'INCOMPLETE');
  const unseen =
    warnings.length > 0
      ? 'The reason is below, or a limit that you may not see.'
      : 'The limit in the way is one that you may not see.';
  const obstacles = [
    ...(blocking.length > 0 ? ['See the places marked as blocking.'] : []),
    ...(isWhole ? [] : ['Some limits could not be checked.']),
  ];
  const reason = obstacles.join(' ') || unseen;
  const passed = isWhole ? 'PASS' : 'WARNING';
  const finding = isWhole ? 'No breach is caused or made worse.' : 'Some limits could not be checked.';
  return (
    <>
      <Notice status={allowed ? passed : 'BREACH'}>
        <b>{allowed ? 'Allowed' : 'Not allowed'}</b> on {asOfDate}
        {factsDate && `, against the positions of ${factsDate}`}. {allowed ? finding : reason}
      </Notice>
      {warnings.map((warning) => (
        <Notice key={warning} status="WARNING">
          {warning}
        </Notice>
      ))}
      {standIns.length > 0 && (
        <Panel title="Feeds that have not delivered">
          <DataTable
            label="Feeds that have not delivered"
            rows={standIns}
            rowKey={({ store, feed }) => `${store} ${feed}`}
            columns={[
              { title: 'Store', cell: ({ store }) => store },
              { title: 'Feed', cell: ({ feed }) => feed },
              { title: 'Delivery that stands in', cell: ({ deliveryDate }) => deliveryDate ?? 'None' },
            ]}
          />
        </Panel>
      )}
      {unchecked.length > 0 && (
        <Panel title="Not checked">
          <DataTable
            label="Not checked"
            rows={unchecked}
            rowKey={({ structureId, index, field }) => JSON.stringify([structureId, index, field])}
            maxHeight={240}
            columns={[
              { title: 'Structure', cell: ({ structureName }) => structureName },
              { title: 'Trade', cell: ({ index }) => index + 1 },
              { title: 'Field', cell: ({ field }) => field },
              { title: 'Value', cell: ({ value }) => value ?? 'Empty' },
              { title: 'Nearest known', cell: ({ nearest }) => nearest ?? '–' },
            ]}
          />
        </Panel>
      )}
      <Panel title="Places that the trades touch">
        {results.length === 0 ? (
          <EmptyState title="No limit that you may see governs these trades" />
        ) : (
          <DataTable
            label="Places that the trades touch"
            rows={[...blocking, ...results.filter(({ blocks }) => !blocks)]}
            rowKey={placeKey}
            columns={[
              PLACE,
              STRUCTURE,
              {
                title: 'Verdict',
                cell: ({ blocks }) => blocks && <StatusBadge status="REJECTED" label="Blocks" />,
              },
              { ...STATUS, title: 'Status after' },
              UTILIZATION,
              { title: 'Before', numeric: true, cell: ({ valueBefore }) => <Amount value={valueBefore} /> },
              { ...EXPOSURE, title: 'After' },
              LIMIT,
              {
                title: 'Headroom before',
                numeric: true,
                cell: ({ headroomBefore }) => <Amount value={headroomBefore} />,
              },
              { ...HEADROOM, title: 'Headroom after' },
            ]}
          />
        )}
      </Panel>
    </>
  );
}
