import { Anchor, Group, NativeSelect, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Amount } from '../amounts/amount';
import { formatShare } from '../amounts/format-amount';
import { answer, api, type Schemas } from '../api/client';
import { DataTable } from '../parts/data-table';
import { FirstFew } from '../parts/first-few';
import { Panel } from '../parts/screen';
import { Loaded, Notice } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { useUrlFilters } from '../parts/url-filters';
import { FigureText } from '../pivot/figure-text';
import { ScopeLabel } from '../scopes/scope-label';
import { RESULT_STATUSES } from '../status/results';

type Server = Schemas['ServerAnswer'];

/** The limits and the figures that a branch would change. */
export function BranchEffects({
  server,
  store,
  branch,
}: {
  server: Server;
  store: string;
  branch: string;
}): ReactNode {
  const [filters, setFilters] = useUrlFilters('cube', 'measure');
  const cubes = server.cubes.filter((each) => reaches(server, each.store, store)).map(({ name }) => name);
  const cube = cubes.find((name) => name === filters.cube) ?? cubes[0] ?? '';
  const path = { server: server.name, branch };
  const comparison = useQuery({
    queryKey: ['comparison', path, cube],
    queryFn: ({ signal }) =>
      answer(
        api.POST('/api/v1/what-if/branches/{server}/{branch}/comparison', {
          params: { path },
          body: { cube },
          signal,
        }),
      ),
    enabled: cube !== '',
  });
  if (cube === '')
    return (
      <Panel padded>
        <Text c="dimmed">No cube reads this tree.</Text>
      </Panel>
    );

  return (
    <Loaded query={comparison}>
      {({ asOfDate, limits, figures, warnings }) => {
        const measures = [...new Set(figures.map(({ measure }) => measure))];
        const measure = measures.find((name) => name === filters.measure) ?? measures[0];
        const choices = (
          <Group gap="xs">
            <Anchor component={Link} to={`/explore?${new URLSearchParams({ ...path, cube }).toString()}`}>
              Open in the pivot
            </Anchor>
            {cubes.length > 1 && (
              <NativeSelect
                aria-label="Cube"
                data={cubes}
                value={cube}
                onChange={({ target }) => setFilters({ cube: target.value })}
              />
            )}
            {measure && (
              <NativeSelect
                aria-label="Measure"
                data={measures}
                value={measure}
                onChange={({ target }) => setFilters({ measure: target.value })}
              />
            )}
          </Group>
        );
        return (
          <>
            {warnings.map((warning) => (
              <Notice key={warning} status="WARNING">
                {warning}
              </Notice>
            ))}
            <Panel
              title="Effect on limits"
              aside={<Text c="dimmed">{comparison.isFetching ? 'Comparing…' : asOfDate}</Text>}
            >
              <LimitChanges limits={limits} />
            </Panel>
            <Panel title="Effect on figures" aside={choices}>
              <FigureChanges figures={figures.filter((figure) => figure.measure === measure)} />
            </Panel>
          </>
        );
      }}
    </Loaded>
  );
}

function reaches(server: Server, from: string, to: string): boolean {
  const references = server.stores.find(({ name }) => name === from)?.references ?? [];
  return from === to || references.some((next) => reaches(server, next, to));
}

function LimitChanges({ limits }: { limits: readonly Schemas['LimitChangeAnswer'][] }): ReactNode {
  if (limits.length === 0)
    return (
      <Text c="dimmed" p="sm">
        No limit would change.
      </Text>
    );
  return (
    <FirstFew items={limits.toSorted((one, other) => rankOf(one) - rankOf(other))} step={20}>
      {(rows) => (
        <DataTable
          label="Limits that would change"
          rows={rows}
          rowKey={({ structureId, location }) => `${structureId} ${location}`}
          columns={[
            {
              title: 'Place',
              cell: ({ location, structureName }) => (
                <>
                  <ScopeLabel scope={location} />
                  <Text c="dimmed" size="xs">
                    {structureName}
                  </Text>
                </>
              ),
            },
            {
              title: 'Limit',
              numeric: true,
              cell: ({ live, branch }) => <Amount value={(branch ?? live)?.limitValue} />,
            },
            { title: 'Value now', numeric: true, cell: ({ live }) => <Amount value={live?.value} /> },
            { title: 'Now', cell: ({ live }) => <Standing standing={live} /> },
            { title: 'Value after', numeric: true, cell: ({ branch }) => <Amount value={branch?.value} /> },
            { title: 'After', cell: ({ branch }) => <Standing standing={branch} /> },
          ]}
        />
      )}
    </FirstFew>
  );
}

/** Places whose status changes come first, and within each part the worst outcome. */
function rankOf({ live, branch }: Schemas['LimitChangeAnswer']): number {
  const outcome = RESULT_STATUSES.findIndex((status) => status === (branch?.status ?? 'NO_DATA'));
  return outcome + (live?.status === branch?.status ? RESULT_STATUSES.length : 0);
}

function Standing({ standing }: { standing: Schemas['LimitStandingAnswer'] | null }): ReactNode {
  if (!standing)
    return (
      <Text span c="dimmed" className="figure">
        No result
      </Text>
    );
  return (
    <span className="figure">
      <StatusBadge status={standing.status} />{' '}
      {standing.utilization !== null && formatShare(standing.utilization)}
    </span>
  );
}

function FigureChanges({ figures }: { figures: readonly Schemas['FigureChange'][] }): ReactNode {
  if (figures.length === 0)
    return (
      <Text c="dimmed" p="sm">
        No figure would change.
      </Text>
    );
  return (
    <FirstFew items={figures}>
      {(rows) => (
        <DataTable
          label="Figures that would change"
          rows={rows}
          rowKey={({ members }) => JSON.stringify(members)}
          columns={[
            { title: 'Place', cell: ({ members }) => Object.values(members).join(' › ') || 'Total' },
            { title: 'Now', numeric: true, cell: ({ live }) => <Amount value={live} /> },
            { title: 'After', numeric: true, cell: ({ branch }) => <Amount value={branch} /> },
            {
              title: 'Change',
              numeric: true,
              cell: ({ difference, error }) => (
                <FigureText figure={{ value: difference, error: error ?? undefined }} signed />
              ),
            },
          ]}
        />
      )}
    </FirstFew>
  );
}
