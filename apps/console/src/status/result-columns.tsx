import { Text } from '@mantine/core';
import { Amount } from '../amounts/amount';
import type { Column } from '../parts/data-table';
import { StatusBadge } from '../parts/status-badge';
import { ScopeLabel } from '../scopes/scope-label';
import { ResultRemarks } from './result-remarks';
import type { Result } from './results';
import { UtilizationBar } from './utilization-bar';

type Figures = Pick<Result, 'location' | 'structureName' | 'value' | 'limitValue' | 'limitType'>;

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
  cell: ({ limitValue, limitType }) => (
    <>
      <Amount value={limitValue} />
      {limitType === 'TEMPORARY' && (
        <Text c="dimmed" size="xs">
          Temporary
        </Text>
      )}
    </>
  ),
};
export const HEADROOM: Column<Pick<Result, 'headroom'>> = {
  title: 'Headroom',
  numeric: true,
  sort: ['headroom', 'asc'],
  cell: ({ headroom }) => <Amount value={headroom} />,
};

export const STATUS: Column<Result> = {
  title: 'Status',
  sort: ['severity', 'desc'],
  cell: (result) => (
    <>
      <StatusBadge status={result.status} />
      <ResultRemarks result={result} />
    </>
  ),
};

export const UTILIZATION: Column<Result> = {
  title: 'Utilization',
  numeric: true,
  sort: ['utilization', 'desc'],
  cell: ({ utilization, status }) => <UtilizationBar share={utilization} status={status} />,
};
