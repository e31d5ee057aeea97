import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatAmount } from '../amounts/format-amount';
import { answer, api, type Schemas } from '../api/client';
import { PagedTable } from '../parts/paged-table';
import { EmptyState } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { formatTime, textOf, wordsOf } from '../parts/words';
import type { WorkflowKind } from './workflow-object';

type Entry = Schemas['HistoryEntry'];

/** Every step of an object, oldest first. */
export function WorkflowHistory({
  kind,
  id,
  statusLabels,
}: {
  kind: WorkflowKind;
  id: string;
  statusLabels?: Readonly<Record<string, string>>;
}): ReactNode {
  return (
    <PagedTable<Entry>
      label="History"
      queryKey={['history', kind, id]}
      load={(query, signal) =>
        answer(api.GET(`/api/v1/${kind}/{id}/history`, { params: { path: { id }, query }, signal }))
      }
      rowKey={({ version, at, action }) => `${version} ${at} ${action}`}
      maxHeight={420}
      empty={<EmptyState title="Nothing has happened yet" />}
      columns={[
        { title: 'When', cell: ({ at }) => <span className="figure">{formatTime(at)}</span>, width: 130 },
        {
          title: 'Who',
          cell: ({ user, onBehalfOf }) => (onBehalfOf ? `${user} on behalf of ${onBehalfOf}` : user),
        },
        { title: 'What', cell: (entry) => <Step entry={entry} /> },
        {
          title: 'Status after',
          cell: ({ status }) => <StatusBadge status={status} label={statusLabels?.[status]} />,
        },
      ]}
    />
  );
}

function Step({ entry }: { entry: Entry }): ReactNode {
  const notes = Object.entries<unknown>({ ...entry.details, ...entry.variables }).filter(
    ([, value]) => value !== null,
  );
  return (
    <>
      {wordsOf(entry.action)}
      {entry.comment && `: “${entry.comment}”`}
      {notes.length > 0 && (
        <Text c="dimmed" size="xs">
          {notes
            .map(
              ([name, value]) =>
                `${wordsOf(name)}: ${isAmount(name, value) ? formatAmount(value) : noteOf(value)}`,
            )
            .join(' · ')}
        </Text>
      )}
    </>
  );
}

function isAmount(name: string, value: unknown): value is string {
  return /value$/i.test(name) && typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value);
}

function noteOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(noteOf).join(', ');
  if (typeof value !== 'object' || value === null) return textOf(value);
  if ('before' in value && 'after' in value) return `${textOf(value.before)} → ${textOf(value.after)}`;
  return Object.entries(value)
    .map(([name, inner]) => `${wordsOf(name)} ${noteOf(inner)}`)
    .join(', ');
}
