import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Amount } from '../amounts/amount';
import type { Schemas } from '../api/client';
import { DataTable } from '../parts/data-table';
import { FirstFew } from '../parts/first-few';
import { Panel } from '../parts/screen';
import { Notice } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { formatTime, wordsOf } from '../parts/words';
import { ScopeLabel } from '../scopes/scope-label';
import { LimitRestatement } from './limit-restatement';
import { isEnd } from './limit-versions';
import { useStructureNames } from './structure-filter';

export type Limit = Schemas['LimitAnswer'];

type Proposal = NonNullable<Limit['proposal']>;

export const STATUS_LABELS: Readonly<Record<string, string>> = {
  INITIALIZED: 'Proposed',
  EDIT: 'Change proposed',
  PENDING_DELETION: 'Deletion proposed',
};
const MOST_RESTATED = 3;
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

export function LimitStatus({ limit: { status, proposal, scheduled } }: { limit: Limit }): ReactNode {
  if (proposal?.rejection)
    return (
      <StatusBadge status="REJECTED" label={proposal.kind === 'EDIT' ? 'Change rejected' : 'Rejected'} />
    );
  if (scheduled && !proposal)
    return (
      <StatusBadge
        status="PENDING"
        label={`${isEnd(scheduled) ? 'Ends' : 'Changes'} on ${scheduled.effectiveDate}`}
      />
    );
  return <StatusBadge status={status} label={STATUS_LABELS[status]} />;
}

export function changedTerms(limit: Limit): LimitTerm[] {
  const { proposal } = limit;
  return proposal?.kind === 'EDIT'
    ? TERMS.filter((term) => (proposal[term] ?? null) !== ((proposal.replaces ?? limit)[term] ?? null))
    : [];
}

/** The value in force, and any that is proposed in its place. For a new limit that is the one which it displaces. */
export function LimitValue({ limit }: { limit: Limit }): ReactNode {
  const [displaced, ...others] = limit.proposal?.kind === 'CREATE' ? limit.proposal.displaces : [];
  const isChanging = changedTerms(limit).includes('limitValue');
  return (
    <>
      {displaced && others.length === 0 && (
        <Text span c="dimmed">
          <Amount value={displaced.limitValue} places="exact" /> →{' '}
        </Text>
      )}
      <Amount
        value={(isChanging ? limit.proposal?.replaces?.limitValue : undefined) ?? limit.limitValue}
        places="exact"
      />
      {isChanging && (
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
  const backdated = limits.filter(({ proposal }) => proposal?.restatesFrom);
  const remarks = limits.flatMap((limit) =>
    remarksOn(limit).map((remark) =>
      limits.length > 1 && !remark.startsWith(limit.id) ? `${limit.id}: ${remark}` : remark,
    ),
  );
  return (
    <Stack gap="sm">
      {remarks.length > 0 && (
        <Notice status="WARNING">
          <FirstFew items={remarks} step={5}>
            {(shown) => shown.map((remark) => <div key={remark}>{remark}</div>)}
          </FirstFew>
        </Notice>
      )}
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
      {backdated.slice(0, MOST_RESTATED).map(({ id }) => (
        <LimitRestatement key={id} id={id} />
      ))}
      {backdated.length > MOST_RESTATED && (
        <Notice status="WARNING">
          {backdated.length - MOST_RESTATED} more of these reach into the past. Open each to see the results
          that it would change.
        </Notice>
      )}
    </Stack>
  );
}

export function proposalInWords(limit: Limit): string {
  const date = limit.proposal?.effectiveDate;
  return date ? `${changeInWords(limit)}, effective ${date}` : changeInWords(limit);
}

function changeInWords(limit: Limit): string {
  const { proposal, startDate, endDate, precedence } = limit;
  if (!proposal) return 'None';
  if (proposal.kind === 'DELETE') return 'Deletion';
  if (proposal.kind === 'CREATE') {
    const kind = limit.limitType === 'TEMPORARY' ? 'Temporary' : 'New';
    const notes = [
      `${kind} from ${startDate}${endDate ? ` to ${endDate}` : ''}`,
      displacedInWords(proposal),
      precedence && `precedence ${precedence}`,
    ];
    return notes.filter(Boolean).join(', ');
  }
  const changes = changedTerms(limit).map((term) =>
    term === 'limitValue' ? 'New value' : `${wordsOf(term)} → ${proposal[term] ?? 'none'}`,
  );
  return [changes.join('; ') || 'No difference', displacedInWords(proposal)].filter(Boolean).join(', ');
}

/** The limit that governs now, which need not be the one that the maker named as the source. */
function displacedInWords({ displaces: [first, ...others] }: Proposal): string | undefined {
  if (!first) return undefined;
  return `in place of ${first.id}${others.length > 0 ? ` and ${others.length} more` : ''}`;
}

/** What an approver must not miss, even among many limits. */
function remarksOn({ proposal }: Limit): string[] {
  if (!proposal) return [];
  return [...(proposal.rejection ? [rejectionInWords(proposal.rejection)] : []), ...proposal.warnings];
}

export function rejectionInWords({
  rejectedBy,
  rejectedAt,
  comment,
}: NonNullable<Proposal['rejection']>): string {
  return `${rejectedBy} rejected it on ${formatTime(rejectedAt)}${comment ? `: “${comment}”` : ', and gave no reason.'}`;
}
