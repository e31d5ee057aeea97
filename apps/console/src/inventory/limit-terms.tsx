import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Amount } from '../amounts/amount';
import { useGet } from '../api/queries';
import { type Column, DataTable } from '../parts/data-table';
import { Panel } from '../parts/screen';
import { Notice } from '../parts/states';
import { formatTime, wordsOf } from '../parts/words';
import { changedTerms, type Limit, type LimitTerm, rejectionInWords } from './limit-cells';
import { isEnd } from './limit-versions';

type Terms = Pick<Limit, LimitTerm>;
type Row = readonly [LimitTerm, string];

const ROWS: readonly Row[] = [
  ['limitValue', 'Value'],
  ['scope', 'Scope'],
  ['limitType', 'Type'],
  ['sourceLimitId', 'Varies the limit'],
  ['startDate', 'From'],
  ['endDate', 'To'],
  ['precedence', 'Precedence'],
  ['name', 'Name'],
];
const HEADINGS = {
  PROPOSED: 'Proposed',
  LIVE: 'In force',
  DELETED: 'Before its deletion',
  EXPIRED: 'Before its expiry',
};
const PROPOSALS = { CREATE: 'this limit', EDIT: 'a change', DELETE: 'to delete this limit' };

/** The values in force, with any proposal beside them. */
export function LimitTerms({ limit }: { limit: Limit }): ReactNode {
  const { proposal, lifecycle, scheduled } = limit;
  const changed = changedTerms(limit);
  const asOfDate = useGet('/api/v1/as-of-date', {}).data?.asOfDate;
  const displaces = proposal?.displaces ?? [];
  const beside = lifecycle === 'PROPOSED' && displaces.length === 1 ? displaces[0] : undefined;
  const columns: Column<Row>[] = [
    {
      title: 'Term',
      width: 140,
      cell: ([, label]) => (
        <Text span c="dimmed">
          {label}
        </Text>
      ),
    },
    ...(beside ? [{ title: `Governs now: ${beside.id}`, cell: ([term]: Row) => shown(beside, term) }] : []),
    {
      title: beside ? 'Proposed in its place' : headingOf(limit, asOfDate),
      cell: ([term]) => shown(limit, term),
    },
  ];
  if (scheduled && !isEnd(scheduled))
    columns.push({ title: `From ${scheduled.effectiveDate}`, cell: ([term]) => shown(scheduled, term) });
  const replaces = proposal?.replaces;
  if (replaces && ROWS.some(([term]) => replaces[term] !== limit[term]))
    columns.push({
      title: `Approved for ${proposal.effectiveDate}`,
      cell: ([term]) => shown(replaces, term),
    });
  if (proposal?.kind === 'EDIT') {
    const cell = ([term]: Row): ReactNode =>
      changed.includes(term) ? (
        <Text span c="var(--busy)" fw={620}>
          → {shown(proposal, term)}
        </Text>
      ) : (
        <Text span c="dimmed">
          unchanged
        </Text>
      );
    columns.push({ title: 'Proposed', width: columns.length > 2 ? undefined : '40%', cell });
  }
  const rows = ROWS.filter(
    ([term]) => term !== 'sourceLimitId' || (limit.sourceLimitId ?? proposal?.sourceLimitId),
  );

  return (
    <>
      {proposal && (
        <Notice status="PENDING">
          {proposal.proposedBy} proposed {PROPOSALS[proposal.kind]} on {formatTime(proposal.proposedAt)}
          {proposal.effectiveDate && `, to take effect on ${proposal.effectiveDate}`}.{' '}
          {lifecycle === 'LIVE'
            ? 'The approved values hold meanwhile.'
            : 'It is not in force until it is approved.'}
        </Notice>
      )}
      {scheduled && (
        <Notice status="PENDING">
          {scheduled.approvedBy} approved {isEnd(scheduled) ? 'its end' : 'terms'}, to take effect on{' '}
          {scheduled.effectiveDate}.
        </Notice>
      )}
      {proposal?.rejection && (
        <Notice status="REJECTED">
          {rejectionInWords(proposal.rejection)} It is back with its maker, to be edited or withdrawn.
        </Notice>
      )}
      {proposal?.warnings.map((warning) => (
        <Notice key={warning} status="WARNING">
          {warning}
        </Notice>
      ))}
      <Panel>
        <DataTable label="Terms" rows={rows} rowKey={([term]) => term} columns={columns} />
      </Panel>
      {displaces.length > 0 && !beside && (
        <Panel title="It would take the place of">
          <DataTable
            label="Displaced limits"
            rows={displaces}
            rowKey={({ id }) => id}
            columns={[
              { title: 'Limit', cell: ({ id }) => id },
              { title: 'Scope', cell: ({ scope }) => scope },
              { title: 'From', cell: ({ startDate }) => startDate },
              { title: 'To', cell: ({ endDate }) => endDate ?? '–' },
              { title: 'Value', numeric: true, cell: (each) => shown(each, 'limitValue') },
            ]}
          />
        </Panel>
      )}
    </>
  );
}

function headingOf(
  { lifecycle, startDate, endDate, scheduled, limitVersion }: Limit,
  asOfDate: string | null | undefined,
): string {
  const isToCome = scheduled?.version === limitVersion;
  const isOutside = asOfDate && (isToCome || asOfDate < startDate || asOfDate > (endDate ?? asOfDate));
  const standing = scheduled ? 'LIVE' : lifecycle;
  return standing === 'LIVE' && isOutside ? `Approved, and not in force on ${asOfDate}` : HEADINGS[standing];
}

function shown(terms: Terms, term: LimitTerm): ReactNode {
  if (term === 'limitValue') return <Amount value={terms.limitValue} places="exact" />;
  if (term === 'limitType') return wordsOf(terms.limitType ?? '');
  return terms[term] ?? '–';
}
