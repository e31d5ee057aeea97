import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../api/client';
import { DataTable } from '../parts/data-table';
import { Digest } from '../parts/digest';
import { SideDrawer } from '../parts/overlays';
import { Details, Panel } from '../parts/screen';
import { formatTime, textOf, wordsOf } from '../parts/words';

type Entry = Schemas['RecordedEntry'];

const SUMMARY_LENGTH = 200;

export function changesInWords({ changes, comment }: Entry): string {
  const each = Object.entries(changes).map(([field, { from, to }]) =>
    from === null || from === undefined
      ? `${field}: ${textOf(to)}`
      : `${field}: ${textOf(from)} → ${textOf(to)}`,
  );
  return [...(comment ? [`“${comment}”`] : []), ...each].join(' · ').slice(0, SUMMARY_LENGTH);
}

interface EntryDrawerProps {
  readonly entry: Entry;
  readonly onFilter: (filter: Partial<Pick<Entry, 'objectType' | 'objectId' | 'requestId'>>) => void;
  readonly onClose: () => void;
}

export function EntryDrawer({ entry, onFilter, onClose }: EntryDrawerProps): ReactNode {
  const { objectType, objectId, requestId } = entry;
  const changes = Object.entries(entry.changes);
  return (
    <SideDrawer title={`${wordsOf(entry.action)}: ${objectType}`} onClose={onClose}>
      <Group gap="xs">
        <Button variant="default" onClick={() => onFilter({ objectType, objectId })}>
          All about this object
        </Button>
        {requestId && (
          <Button variant="default" onClick={() => onFilter({ requestId })}>
            All of this request
          </Button>
        )}
      </Group>
      <Panel padded>
        <Details
          entries={{
            When: `${formatTime(entry.at, 'medium')} (${entry.at})`,
            User: entry.user,
            'On behalf of': entry.onBehalfOf,
            Action: entry.action,
            Object: objectId,
            Comment: entry.comment,
            Request: requestId,
            Entry: entry.id,
            Digest: <Digest value={entry.digest} label="the entry's digest" />,
          }}
        />
      </Panel>
      <Panel title="Changes">
        {changes.length === 0 ? (
          <Text c="dimmed" p="sm">
            No field changed.
          </Text>
        ) : (
          <DataTable
            label="Changes"
            rows={changes}
            rowKey={([field]) => field}
            columns={[
              { title: 'Field', cell: ([field]) => <Value value={field} /> },
              { title: 'Before', cell: ([, { from }]) => <Value value={from} /> },
              { title: 'After', cell: ([, { to }]) => <Value value={to} /> },
            ]}
          />
        )}
      </Panel>
    </SideDrawer>
  );
}

/** As it is recorded, with no formatting. */
function Value({ value }: { value: unknown }): ReactNode {
  return <span style={{ overflowWrap: 'anywhere' }}>{textOf(value)}</span>;
}
