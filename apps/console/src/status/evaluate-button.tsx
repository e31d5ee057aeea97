import { Button, Text } from '@mantine/core';
import { RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { countOf } from '../amounts/format-amount';
import { answer, api } from '../api/client';
import { useChange, useGet } from '../api/queries';
import { ProblemAlert } from '../parts/states';
import { useUrlFilters } from '../parts/url-filters';
import { formatTime } from '../parts/words';
import { useMay } from '../session/session';
import type { Counts } from './results';

/** Says when the date on screen was last evaluated, and evaluates it again. */
export function EvaluateButton(): ReactNode {
  const [{ asOfDate }] = useUrlFilters('asOfDate');
  const mayWork = useMay('work');
  const evaluatedAt = useGet('/api/v1/limit-results/overview', { query: { asOfDate } }).data?.evaluatedAt;
  const evaluate = useChange(() => answer(api.POST('/api/v1/evaluations', { body: { asOfDate } })), {
    done: (evaluation) =>
      'counts' in evaluation
        ? `Evaluated ${evaluation.asOfDate}: ${countOf(evaluation.counts?.BREACH ?? 0, 'breach', 'breaches')}${incompleteIn(evaluation.counts)}.`
        : 'The evaluation is queued.',
  });
  return (
    <>
      <ProblemAlert error={evaluate.error} />
      {evaluatedAt && <Text c="dimmed">Evaluated {formatTime(evaluatedAt)}</Text>}
      {mayWork && (
        <Button
          variant="default"
          leftSection={<RefreshCw size={14} />}
          loading={evaluate.isPending}
          onClick={() => evaluate.mutate()}
        >
          Evaluate now
        </Button>
      )}
    </>
  );
}

function incompleteIn(counts: Counts | null | undefined): string {
  return counts?.INCOMPLETE ? `, and ${countOf(counts.INCOMPLETE, 'incomplete result')}` : '';
}
