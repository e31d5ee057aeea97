import { Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { formatShare, shareOrDash } from '../amounts/format-amount';
import type { Schemas } from '../api/client';
import { type AnswerOf, useGet } from '../api/queries';
import { DataTable } from '../parts/data-table';
import { EmptyState, Loaded } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { formatTime, textOf, wordsOf } from '../parts/words';
import { termsOf } from './results';

type Run = Schemas['BreachRunAnswer'];

export function useBreachRuns(id: string): UseQueryResult<AnswerOf<'/api/v1/incidents/{id}/runs'>> {
  return useGet('/api/v1/incidents/{id}/runs', { path: { id }, query: { pageSize: 1000 } });
}

/** What a review answers for. The incident's own figures say nothing of a breach that has cleared. */
export function UnreviewedRuns({ incident }: { incident: Schemas['IncidentAnswer'] }): ReactNode {
  return (
    <Loaded query={useBreachRuns(incident.id)}>
      {({ items }) =>
        items
          .filter(({ awaitsReview }) => awaitsReview)
          .map((run) => (
            <Text key={run.number} c="var(--bad)">
              <span className="unbroken">{datesOf(run)}</span>
              {run.peakUtilization !== null && `, peak ${formatShare(run.peakUtilization)}`}
            </Text>
          ))
      }
    </Loaded>
  );
}

/** Every run of breaches at a place, with its review. */
export function BreachRuns({ id }: { id: string }): ReactNode {
  return (
    <Loaded query={useBreachRuns(id)}>
      {({ items }) =>
        items.length === 0 ? (
          <EmptyState title="It has never been in breach" />
        ) : (
          <DataTable
            label="Breaches"
            rows={items}
            rowKey={({ number }) => String(number)}
            columns={[
              { title: 'Dates', cell: (run) => <RunDates run={run} /> },
              { title: 'Limit', cell: (run) => termsOf(run) || '–' },
              { title: 'Days', numeric: true, cell: ({ daysInBreach }) => daysInBreach },
              { title: 'Peak', numeric: true, cell: ({ peakUtilization }) => shareOrDash(peakUtilization) },
              { title: 'Review', cell: reviewOf },
            ]}
          />
        )
      }
    </Loaded>
  );
}

function RunDates({ run }: { run: Run }): ReactNode {
  return (
    <>
      <span className="unbroken">{datesOf(run)}</span>
      {run.restatements.map(({ asOfDate, status, restatedAt }) => (
        <Text key={asOfDate} c="dimmed" size="xs">
          {asOfDate} was restated to {wordsOf(status).toLowerCase()} on {formatTime(restatedAt)}.
        </Text>
      ))}
      {run.referenceChange && (
        <Text c="dimmed" size="xs" maw={320}>
          {run.referenceChange.note}
        </Text>
      )}
    </>
  );
}

function datesOf({ breachedSince, lastBreachedOn }: Run): string {
  return breachedSince === lastBreachedOn ? breachedSince : `${breachedSince} to ${lastBreachedOn}`;
}

function reviewOf({ awaitsReview, review }: Run): ReactNode {
  if (awaitsReview) return <StatusBadge status="PENDING" label="To review" />;
  const notes = [review?.by, review?.classification, review?.resolution, review?.comment];
  return notes.filter(Boolean).map(textOf).join(' · ') || '–';
}
