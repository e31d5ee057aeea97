import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Amount } from '../amounts/amount';
import { answer, api, type Schemas } from '../api/client';
import { PagedTable } from '../parts/paged-table';
import { EmptyState } from '../parts/states';
import { formatTime, wordsOf } from '../parts/words';
import { ScopeLabel } from '../scopes/scope-label';

type Version = Schemas['LimitVersionAnswer'];

const CHANGES: Readonly<Record<string, string>> = {
  CREATE: 'Created',
  EDIT: 'Edited',
  DELETE: 'Deleted',
  EXPIRE: 'Expired',
};

export function isEnd({ kind }: Version): boolean {
  return kind === 'DELETE' || kind === 'EXPIRE';
}

/** Each approved change, with the days that it is for. */
export function LimitVersions({ id }: { id: string }): ReactNode {
  return (
    <PagedTable<Version>
      label="Versions"
      queryKey={['limits', id, 'versions']}
      load={(query, signal) =>
        answer(api.GET('/api/v1/limits/{id}/versions', { params: { path: { id }, query }, signal }))
      }
      pageSize={10}
      rowKey={({ version }) => String(version)}
      empty={<EmptyState title="No versions">A limit gets its first version when it is approved.</EmptyState>}
      columns={[
        { title: 'Version', cell: ({ version, kind }) => `${version} · ${CHANGES[kind] ?? kind}` },
        { title: 'Takes effect', cell: daysOf },
        { title: 'Scope', cell: (version) => (isEnd(version) ? '–' : <ScopeLabel scope={version.scope} />) },
        { title: 'Type', cell: (version) => (isEnd(version) ? '–' : wordsOf(version.limitType ?? '')) },
        {
          title: 'Value',
          numeric: true,
          cell: (version) => (isEnd(version) ? '–' : <Amount value={version.limitValue} places="exact" />),
        },
        { title: 'Proposed by', cell: ({ proposedBy }) => proposedBy ?? '–' },
        {
          title: 'Approved by',
          cell: ({ approvedBy, approvedAt }) =>
            approvedAt ? <span title={formatTime(approvedAt)}>{approvedBy}</span> : '–',
        },
      ]}
    />
  );
}

function daysOf({ effectiveDate, effectiveUntil, state }: Version): ReactNode {
  return (
    <>
      <span className="figure">{effectiveDate}</span>
      <Text span c="dimmed">
        {effectiveUntil && ` to ${effectiveUntil}`}
        {state !== 'EFFECTIVE' && ` (${state.toLowerCase()})`}
      </Text>
    </>
  );
}
