import { Checkbox, Group, Select, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { addressOf, answer, api } from '../api/client';
import { useGet } from '../api/queries';
import { ListActions } from '../files/list-actions';
import type { Column } from '../parts/data-table';
import { PagedTable } from '../parts/paged-table';
import { Panel, Screen } from '../parts/screen';
import { EmptyState, Notice } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { SearchInput, useUrlFilters } from '../parts/url-filters';
import { wordsOf } from '../parts/words';
import type { Permission } from '../session/session';
import { AccountDrawer } from './account-drawer';
import { type Account, lastUseOf, SOURCE_WORDS, sightOf } from './account-words';

const PERMISSIONS: readonly Permission[] = [
  'read',
  'work',
  'manage',
  'audit',
  'administer',
  'check-trades',
  'load',
];
const KINDS = [
  { value: 'person', label: 'People' },
  { value: 'token', label: 'Tokens' },
];

const COLUMNS: readonly Column<Account>[] = [
  { title: 'Name', cell: ({ name }) => <span className="unbroken">{name}</span> },
  { title: 'Kind', cell: ({ source }) => <span className="unbroken">{SOURCE_WORDS[source]}</span> },
  { title: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
  {
    title: 'Roles',
    cell: ({ roles, unknownRoles }) => (
      <Group gap="xs">
        {roles.filter((role) => !unknownRoles.includes(role)).join(', ')}
        {unknownRoles.map((role) => (
          <StatusBadge key={role} status="WARNING" label={`${role} is unknown`} />
        ))}
      </Group>
    ),
  },
  { title: 'May', cell: ({ permissions }) => permissions.map(wordsOf).join(', ') || 'Nothing' },
  { title: 'Sees', cell: sightOf },
  {
    title: 'Delegations',
    cell: ({ name, delegations }) =>
      delegations.map(({ from, to }) => (from === name ? `To ${to}` : `From ${from}`)).join(', '),
  },
  { title: 'Last used', cell: (account) => <span className="unbroken">{lastUseOf(account)}</span> },
];

export default function AccessScreen(): ReactNode {
  const [filters, setFilters] = useUrlFilters('search', 'kind', 'permission', 'unknown', 'ended');
  const [opened, setOpened] = useState<Account>();
  const query = {
    search: filters.search,
    kind: filters.kind as Account['kind'] | undefined,
    permission: filters.permission as Permission | undefined,
    hasUnknownRole: filters.unknown ? true : undefined,
    status: filters.ended ? undefined : ['ACTIVE' as const],
  };
  const omissions = useGet('/api/v1/access/review', { query: { pageSize: 1 } }, { fixed: true }).data
    ?.omissions;

  return (
    <Screen
      title="Access review"
      actions={<ListActions exportAddress={addressOf('/api/v1/access/review/export', { query })} />}
    >
      <Text c="dimmed">Every user and token, with what each may see and do now.</Text>
      {omissions && omissions.length > 0 && (
        <Notice status="WARNING">
          {omissions.map((omission) => (
            <div key={omission}>{omission}</div>
          ))}
        </Notice>
      )}
      <Group gap="sm">
        <SearchInput
          label="Name or address"
          value={filters.search}
          onChange={(search) => setFilters({ search })}
        />
        <Select
          aria-label="Kind"
          placeholder="People and tokens"
          data={KINDS}
          value={filters.kind ?? null}
          onChange={(kind) => setFilters({ kind })}
          clearable
          clearButtonProps={{ 'aria-label': 'Any kind' }}
        />
        <Select
          aria-label="Permission"
          placeholder="Any permission"
          data={PERMISSIONS.map((value) => ({ value, label: wordsOf(value) }))}
          value={filters.permission ?? null}
          onChange={(permission) => setFilters({ permission })}
          clearable
          clearButtonProps={{ 'aria-label': 'Any permission' }}
        />
        <Checkbox
          label="Only with an unknown role"
          checked={Boolean(filters.unknown)}
          onChange={({ target }) => setFilters({ unknown: target.checked ? 'true' : null })}
        />
        <Checkbox
          label="Also tokens that have ended"
          checked={Boolean(filters.ended)}
          onChange={({ target }) => setFilters({ ended: target.checked ? 'true' : null })}
        />
      </Group>
      <Panel>
        <PagedTable<Account>
          label="Users and tokens"
          queryKey={['access-review', query]}
          load={(page, signal) =>
            answer(api.GET('/api/v1/access/review', { params: { query: { ...query, ...page } }, signal }))
          }
          rowKey={({ id }) => id}
          onOpen={setOpened}
          columns={COLUMNS}
          empty={<EmptyState title="No user or token matches" />}
        />
      </Panel>
      {opened && <AccountDrawer account={opened} onClose={() => setOpened(undefined)} />}
    </Screen>
  );
}
