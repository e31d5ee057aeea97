import { Button, Group, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { addressOf, answer, api, type Schemas } from '../api/client';
import { ListActions } from '../files/list-actions';
import { PagedTable } from '../parts/paged-table';
import { Panel, Screen } from '../parts/screen';
import { EmptyState } from '../parts/states';
import { listOf, useUrlFilters } from '../parts/url-filters';
import { formatTime, wordsOf } from '../parts/words';
import { changesInWords, EntryDrawer } from './entry-drawer';
import { ExactFilter } from './exact-filter';
import { Verification } from './verification';

type Entry = Schemas['RecordedEntry'];

const NAMES = ['objectType', 'objectId', 'action', 'user', 'requestId', 'from', 'to'] as const;
/** Suggestions only: a customer's code may record others. */
const OBJECT_TYPES = [
  'adjustment',
  'api-token',
  'as-of-date',
  'configuration',
  'evaluation',
  'extraction',
  'extraction-template',
  'freeze',
  'incident',
  'job',
  'limit',
  'limit-structure',
  'load',
  'measure',
  'sign-off-definition',
  'sign-off-task',
  'signing-key',
  'user',
  'what-if-branch',
];

export default function AuditScreen(): ReactNode {
  const [filters, setFilters] = useUrlFilters(...NAMES);
  const [opened, setOpened] = useState<Entry>();
  const { objectType, objectId, action, user, requestId, from, to } = filters;
  const query = {
    objectType: listOf(objectType),
    action: listOf(action),
    user: listOf(user),
    objectId,
    requestId,
    from: instantOf(from, '00:00:00'),
    to: instantOf(to, '23:59:59.999'),
  };
  const clear = Object.fromEntries(NAMES.map((name) => [name, null]));
  const exportButton = <ListActions exportAddress={addressOf('/api/v1/audit/export', { query })} />;

  return (
    <Screen title="Audit" actions={exportButton}>
      <Verification />
      <Group gap="xs" align="flex-end">
        <ExactFilter
          label="Kind of object"
          suggestions={OBJECT_TYPES}
          value={objectType}
          onChange={(text) => setFilters({ objectType: text })}
        />
        <ExactFilter label="Object ID" value={objectId} onChange={(text) => setFilters({ objectId: text })} />
        <ExactFilter
          label="Action"
          value={action}
          onChange={(text) => setFilters({ action: text.toUpperCase().replaceAll(' ', '_') })}
        />
        <ExactFilter label="User" value={user} onChange={(text) => setFilters({ user: text })} />
        <ExactFilter
          label="Request ID"
          value={requestId}
          onChange={(text) => setFilters({ requestId: text })}
        />
        <TextInput
          label="From"
          type="date"
          value={from ?? ''}
          onChange={({ target }) => setFilters({ from: target.value })}
        />
        <TextInput
          label="To"
          type="date"
          value={to ?? ''}
          onChange={({ target }) => setFilters({ to: target.value })}
        />
        {Object.values(filters).some(Boolean) && (
          <Button variant="subtle" onClick={() => setFilters(clear)}>
            Clear
          </Button>
        )}
      </Group>
      <Panel>
        <PagedTable<Entry>
          label="Audit record"
          queryKey={['audit', query]}
          load={(page, signal) =>
            answer(
              api.GET('/api/v1/audit', { params: { query: { ...query, order: 'desc', ...page } }, signal }),
            )
          }
          rowKey={({ id }) => id}
          onOpen={setOpened}
          maxHeight="max(320px, 100dvh - 300px)"
          empty={
            <EmptyState title="No entry matches">
              Each filter takes a whole value, not a part of one.
            </EmptyState>
          }
          columns={[
            {
              title: 'When',
              width: 160,
              cell: ({ at }) => <span className="figure">{formatTime(at, 'medium')}</span>,
            },
            {
              title: 'User',
              cell: (entry) => (
                <span className="unbroken">
                  {entry.user}
                  {entry.onBehalfOf && ` for ${entry.onBehalfOf}`}
                </span>
              ),
            },
            { title: 'Action', cell: (entry) => <span className="unbroken">{wordsOf(entry.action)}</span> },
            { title: 'Kind', cell: (entry) => <span className="unbroken">{entry.objectType}</span> },
            {
              title: 'Object',
              cell: (entry) => (
                <Text truncate maw={270}>
                  {entry.objectId}
                </Text>
              ),
            },
            {
              title: 'Changes',
              cell: (entry) => (
                <Text c="dimmed" truncate maw={440}>
                  {changesInWords(entry)}
                </Text>
              ),
            },
          ]}
        />
      </Panel>
      {opened && (
        <EntryDrawer
          entry={opened}
          onFilter={(filter) => {
            setOpened(undefined);
            setFilters({ ...clear, ...filter });
          }}
          onClose={() => setOpened(undefined)}
        />
      )}
    </Screen>
  );
}

/** The list shows the user's own time, so a day is the user's own day. */
function instantOf(date: string | undefined, time: string): string | undefined {
  const instant = new Date(`${date}T${time}`);
  return date === undefined || Number.isNaN(instant.getTime()) ? date : instant.toISOString();
}
