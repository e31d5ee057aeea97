import type { ReactNode } from 'react';
import { countOf, formatCount } from '../amounts/format-amount';
import { useGet } from '../api/queries';
import { Notice, ProblemAlert } from '../parts/states';
import { formatTime } from '../parts/words';

const MOST_NAMED = 5;

/** What the counts of a date leave unsaid. */
export function EvaluationNotices({ asOfDate }: { asOfDate?: string }): ReactNode {
  const { data: overview, error } = useGet('/api/v1/limit-results/overview', { query: { asOfDate } });
  if (!overview) return <ProblemAlert error={error} />;
  const { notEvaluated, stale, warnings } = overview;
  return (
    <>
      {notEvaluated.length > 0 && (
        <Notice status="NOT_EVALUATED">
          <b>
            {countOf(notEvaluated.length, 'structure')} not evaluated for {overview.asOfDate}
          </b>
          , and missing from these figures:{' '}
          {notEvaluated
            .slice(0, MOST_NAMED)
            .map(({ structureName }) => structureName)
            .join(', ')}
          {notEvaluated.length > MOST_NAMED && ' and more'}
        </Notice>
      )}
      {stale.length > 0 && (
        <Notice status="WARNING">
          <b>The results of {countOf(stale.length, 'structure')} are out of date</b>, and may hide a breach.
          {stale.slice(0, MOST_NAMED).map(({ structureId, structureName, changed, evaluatedAt }) => (
            <div key={structureId}>
              {structureName}: its {changed.join(' and ').toLowerCase()} have changed since it was evaluated
              on {formatTime(evaluatedAt)}.
            </div>
          ))}
          {stale.length > MOST_NAMED && `And ${formatCount(stale.length - MOST_NAMED)} more.`}
        </Notice>
      )}
      {warnings.length > 0 && (
        <Notice status="WARNING">
          {warnings.slice(0, MOST_NAMED).map((warning, index) => (
            <div key={index}>{warning}</div>
          ))}
          {warnings.length > MOST_NAMED && `And ${countOf(warnings.length - MOST_NAMED, 'more warning')}.`}
        </Notice>
      )}
    </>
  );
}
