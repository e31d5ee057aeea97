import { Text } from '@mantine/core';
import { Amount } from '../amounts/amount';
import type { Column } from '../parts/data-table';
import { StatusBadge } from '../parts/status-badge';
import { ScopeLabel } from '../scopes/scope-label';
import type { Result } from './results';
import { UtilizationBar } from './utilization-bar';

type Figures = Omit<Result, 'status' | 'error'>;

export const PLACE: Column<Figures> = {
  title: 'Place',
  sort: ['location', 'asc'],
  cell: ({ location }) => <ScopeLabel scope={location} />,
};
export const STRUCTURE: Column<Figures> = { title: 'Structure', cell: ({ structureName }) => structureName };
export const EXPOSURE: Column<Figures> = {
  title: 'Exposure',
  numeric: true,
  cell: ({ value }) => <Amount value={value} />,
};
export const LIMIT: Column<Figures> = {
  title: 'Limit',
  numeric: true,
  cell: ({ limitValue }) => <Amount value={limitValue} />,
};
export const HEADROOM: Column<Figures> = {
  title: 'Headroom',
  numeric: true,
  sort: ['headroom', 'asc'],
  cell: ({ headroom }) => <Amount value={headroom} />,
};

export const STATUS: Column<Result> = {
  title: 'Status',
  sort: ['severity', 'desc'],
  cell: ({ status, error }) => (
    <>
      <StatusBadge status={status} />
      {error && (
        <Text c="dimmed" size="xs" maw={320} lineClamp={2} title={error}>
          {error}
        </Text>
      )}
    </>
  ),
};

export const UTILIZATION: Column<Result> = {
  title: 'Utilization',
  numeric: true,
  sort: ['utilization', 'desc'],
  cell: ({ utilization, status }) => <UtilizationBar share={utilization} status={status} />,
};
