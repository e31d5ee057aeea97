import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Amount } from '../amounts/amount';
import type { Schemas } from '../api/client';
import { DataTable } from '../parts/data-table';
import { Panel } from '../parts/screen';
import { StatusBadge } from '../parts/status-badge';
import { wordsOf } from '../parts/words';
import { ScopeLabel } from '../scopes/scope-label';
import { useStructureNames } from './structure-filter';

export type Limit = Schemas['LimitAnswer'];

export const STATUS_LABELS: Readonly<Record<string, string>> = {
  INITIALIZED: 'Proposed',
  EDIT: 'Change proposed',
  PENDING_DELETION: 'Deletion proposed',
};
const TERMS = [
  'name',
  'scope',
  'limitValue',
  'limitType',
  'startDate',
  'endDate',
  'sourceLimitId',
  'precedence',
] as const;

export type LimitTerm = (typeof TERMS)[number];

export function LimitStatus({ status }: { status: string }): ReactNode {
  return <StatusBadge status={status} label={STATUS_LABELS[status]} />;
}

export function changedTerms(limit: Limit): LimitTerm[] {
  const { proposal } = limit;
  return proposal?.kind === 'EDIT'
    ? TERMS.filter((term) => (proposal[term] ?? null) !== (limit[term] ?? null))
    : [];
}

/** The value in force, and any that is proposed in its place. */
export function LimitValue({ limit }: { limit: Limit }): ReactNode {
  return (
    <>
      <Amount value={limit.limitValue} places="exact" />
      {changedTerms(limit).includes('limitValue') && (
        <Text span c="var(--busy)" fw={600}>
          {' '}
          → <Amount value={limit.proposal?.limitValue} places="exact" />
        </Text>
      )}
    </>
  );
}

/** What a decision on several limits is about, down to each changed term. */
export function LimitSummary({ limits }: { limits: readonly Limit[] }): ReactNode {
  const structureNameOf = useStructureNames();
  return (
    <Panel>
      <DataTable
        label="Limits to decide on"
        rows={limits}
        rowKey={({ id }) => id}
        maxHeight={280}
        columns={[
          { title: 'Limit', cell: ({ id }) => id },
          { title: 'Structure', cell: structureNameOf },
          { title: 'Scope', cell: ({ scope }) => <ScopeLabel scope={scope} /> },
          { title: 'Proposal', cell: proposalInWords },
          { title: 'Value', numeric: true, cell: (limit) => <LimitValue limit={limit} /> },
        ]}
      />
    </Panel>
  );
}

export function proposalInWords(limit: Limit): string {
  const { proposal, sourceLimitId, startDate, endDate, precedence } = limit;
  if (!proposal) return 'None';
  if (proposal.kind === 'DELETE') return 'Deletion';
  if (proposal.kind === 'CREATE') {
    const kind = limit.limitType === 'TEMPORARY' ? 'Temporary' : 'New';
    const notes = [
      `${kind} from ${startDate}${endDate ? ` to ${endDate}` : ''}`,
      sourceLimitId && `in place of ${sourceLimitId}`,
      precedence && `precedence ${precedence}`,
    ];
    return notes.filter(Boolean).join(', ');
  }
  const changes = changedTerms(limit).map((term) =>
    term === 'limitValue' ? 'New value' : `${wordsOf(term)} → ${proposal[term] ?? 'none'}`,
  );
  return changes.join('; ') || 'No difference';
}
