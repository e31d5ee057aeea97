import { Group, NativeSelect, Text } from '@mantine/core';
import { Decimal } from 'decimal.js';
import { type ReactNode, useState } from 'react';
import { Amount } from '../amounts/amount';
import type { Schemas } from '../api/client';
import { useGet } from '../api/queries';
import { levelsOf } from '../cubes/cube-levels';
import { useCube } from '../cubes/use-cube';
import { DataTable } from '../parts/data-table';
import { EmptyState, Loaded } from '../parts/states';
import type { Place } from './results';
import classes from './status.module.css';

/** The largest members under a place, and those that moved most since the date before. */
export function Contributors({ place, asOfDate }: { place: Place; asOfDate: string | undefined }): ReactNode {
  const [level, setLevel] = useState<string>();
  const path = { id: place.structureId };
  const structure = useGet('/api/v1/limit-structures/{id}', { path }).data;
  const levels = levelsOf(useCube(structure).data);
  const explanation = useGet(
    '/api/v1/limit-structures/{id}/explain',
    { path, query: { location: place.location, asOfDate, level, dates: 1 } },
    { keepPrevious: true },
  );
  const shownLevel = level ?? explanation.data?.level ?? '';

  return (
    <>
      <Group px="sm" py={8} justify="space-between" wrap="nowrap">
        <Text c="dimmed">{explanation.data?.reason}</Text>
        <NativeSelect
          aria-label="Break down by"
          flex="none"
          data={[...new Set([shownLevel, ...levels])].sort()}
          value={shownLevel}
          onChange={({ target }) => setLevel(target.value || undefined)}
        />
      </Group>
      <Loaded query={explanation}>{(data) => <Breakdown explanation={data} />}</Loaded>
    </>
  );
}

function Breakdown({
  explanation: { level, contributors, since },
}: {
  explanation: Schemas['Explanation'];
}): ReactNode {
  if (level === null || contributors.length === 0)
    return <EmptyState title="Nothing lies below this place">Choose a level to break it down by.</EmptyState>;
  const largest = Decimal.max(...contributors.map(({ value }) => new Decimal(value).abs()));
  const widthOf = (value: string): string =>
    largest.isZero() ? '0' : `${new Decimal(value).abs().dividedBy(largest).times(100).toFixed(1)}%`;
  return (
    <>
      <DataTable
        label="Largest contributors"
        rows={contributors}
        rowKey={({ member }) => member}
        columns={[
          { title: level, cell: ({ member }) => member },
          {
            title: 'Size',
            width: '40%',
            cell: ({ value }) => (
              <span
                className={classes.size}
                data-negative={value.startsWith('-') || undefined}
                style={{ width: widthOf(value) }}
              />
            ),
          },
          { title: 'On its own', numeric: true, cell: ({ value }) => <Amount value={value} /> },
        ]}
      />
      {since && since.largest.length > 0 && (
        <>
          <Text fw={620} px="sm" pt="md">
            Largest moves since {since.asOfDate}
          </Text>
          <DataTable
            label="Largest moves"
            rows={since.largest}
            rowKey={({ member }) => member}
            columns={[
              { title: level, cell: ({ member }) => member },
              { title: 'Before', numeric: true, cell: ({ valueBefore }) => <Amount value={valueBefore} /> },
              { title: 'Now', numeric: true, cell: ({ value }) => <Amount value={value} /> },
              { title: 'Change', numeric: true, cell: ({ change }) => <Amount value={change} signed /> },
            ]}
          />
        </>
      )}
    </>
  );
}
