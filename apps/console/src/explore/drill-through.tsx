import { Button, Group, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Amount } from '../amounts/amount';
import { countOf, formatCount } from '../amounts/format-amount';
import { answer, api, type Schemas } from '../api/client';
import { useMayExtract, useOrderSubmission } from '../extractions/order-submission';
import { DataTable } from '../parts/data-table';
import { FirstFew } from '../parts/first-few';
import { SideDrawer } from '../parts/overlays';
import { Panel } from '../parts/screen';
import { Loaded, ProblemAlert } from '../parts/states';
import { dateLevelOf } from '../cubes/cube-levels';
import type { Facts } from '../pivot/pivot-rows';
import { ScopeLabel } from '../scopes/scope-label';
import { placeOf } from './pivot-orders';

/** The facts behind one cell. */
export function DrillThrough({
  cube,
  facts,
  onClose,
}: {
  cube: Schemas['CubeAnswer'];
  facts: Facts;
  onClose: () => void;
}): ReactNode {
  const path = { server: cube.server, cube: cube.name };
  const members = (facts.members ?? {}) as Record<string, string>;
  const query = useQuery({
    queryKey: ['drill-through', path, facts],
    queryFn: ({ signal }) =>
      answer(
        api.POST('/api/v1/servers/{server}/cubes/{cube}/drill-through', {
          params: { path },
          body: facts,
          signal,
        }),
      ),
  });
  const extract = useOrderSubmission(() => {
    const body = {
      '@type': 'DTQuery' as const,
      ...placeOf(cube.server, cube.name, dateLevelOf(cube), facts),
      maxResults: -1,
      filenameRoot: 'facts',
    };
    return api.POST('/connectors/rest/enhanceddt/v1/executeEnhancedDrillthrough', { body });
  });
  const mayExtract = useMayExtract();

  return (
    <SideDrawer
      title={`Facts of ${Object.values(members).join(' · ') || 'the total'}`}
      size="min(1200px, 94vw)"
      onClose={onClose}
    >
      <Loaded query={query}>
        {({ fields, rows, truncated }) => (
          <>
            <Group gap="xs">
              <Text c="dimmed">
                {truncated ? `The first ${formatCount(rows.length)} facts` : countOf(rows.length, 'fact')} in
                the {facts.view} view
                {facts.asOfDate && ` of ${facts.asOfDate}`}
                {facts.scope && (
                  <>
                    , within <ScopeLabel scope={facts.scope} />
                  </>
                )}
              </Text>
              {mayExtract && (
                <Button
                  ml="auto"
                  variant="default"
                  loading={extract.isPending}
                  leftSection={<Download size={14} />}
                  onClick={() => extract.mutate()}
                >
                  Extract all
                </Button>
              )}
            </Group>
            <ProblemAlert error={extract.error} />
            <Panel>
              <FirstFew items={[...rows.entries()]} step={100}>
                {(shown) => (
                  <DataTable
                    label="Facts"
                    rows={shown}
                    rowKey={([index]) => String(index)}
                    maxHeight="calc(100dvh - 165px)"
                    columns={fields.map(({ name, type }) => ({
                      title: name,
                      numeric: isAmount(type),
                      cell: ([, fact]: [number, Readonly<Record<string, string | null>>]) => (
                        <FieldValue type={type} value={fact[name] ?? null} />
                      ),
                    }))}
                  />
                )}
              </FirstFew>
            </Panel>
          </>
        )}
      </Loaded>
    </SideDrawer>
  );
}

function isAmount(type: string): boolean {
  return /^(decimal|integer)/.test(type);
}

function FieldValue({ type, value }: { type: string; value: string | null }): ReactNode {
  if (value === null) return <Amount value={value} />;
  // A fact is shown with every digit: a rate of 1.0834 is not 1.08.
  if (type.startsWith('decimal'))
    return <Amount value={value} places={/\.\d\d\d*[1-9]/.test(value) ? 'exact' : 2} />;
  if (type.startsWith('vector'))
    return (
      <Text span c="dimmed" className="figure">
        {countOf(value.split(';').length, 'scenario')}
      </Text>
    );
  return <span className="unbroken">{value}</span>;
}
