import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Amount } from '../../amounts/amount';
import type { Schemas } from '../../api/client';
import { useGet } from '../../api/queries';
import { DataTable } from '../../parts/data-table';
import { FirstFew } from '../../parts/first-few';
import { Panel } from '../../parts/screen';
import { Loaded, Waiting } from '../../parts/states';
import { StatusBadge } from '../../parts/status-badge';
import { ScopeLabel } from '../../scopes/scope-label';
import { AdjustmentList, FieldAmount } from '../adjustments/adjustment-list';
import { TaskNotices } from './task-notices';

/** All that a decision rests on, from one version of the task. */
export function ReviewSummary({ review }: { review: Schemas['TaskReview'] }): ReactNode {
  const { task, totals, adjustments, limits } = review;
  return (
    <Stack gap="sm">
      <TaskNotices task={task} />
      <Panel
        title={`${task.name}, ${task.asOfDate}`}
        aside={<Text c="dimmed">Each field's sum, with no rate applied</Text>}
      >
        <DataTable
          label="Totals of the fields"
          rows={totals}
          rowKey={({ field }) => field}
          columns={[
            { title: 'Field', cell: ({ field }) => field },
            { title: 'Frozen', numeric: true, cell: ({ frozen }) => <FieldAmount value={frozen} /> },
            {
              title: 'Adjustment',
              numeric: true,
              cell: ({ change }) => <FieldAmount value={change} isChange />,
            },
            { title: 'Adjusted', numeric: true, cell: ({ adjusted }) => <FieldAmount value={adjusted} /> },
          ]}
        />
      </Panel>
      {adjustments.length > 0 && (
        <>
          <Panel title="Adjustments in force">
            <AdjustmentList adjustments={adjustments} />
          </Panel>
          <Panel title="Limits that change">
            <LimitEffects limits={limits} />
          </Panel>
        </>
      )}
    </Stack>
  );
}

/** For a decision on several tasks. If the review is of a later version than the list, the decision is refused. */
export function ReviewOfTask({ id }: { id: string }): ReactNode {
  const query = useGet('/api/v1/sign-off/tasks/{id}/review', { path: { id } });
  if (!query.isFetchedAfterMount) return <Waiting />;
  return <Loaded query={query}>{(review) => <ReviewSummary review={review} />}</Loaded>;
}

export function LimitEffects({ limits }: { limits: readonly Schemas['LimitEffect'][] }): ReactNode {
  if (limits.length === 0)
    return (
      <Text c="dimmed" p="sm">
        The adjustments change the status of no limit.
      </Text>
    );
  return (
    <FirstFew items={limits}>
      {(rows) => (
        <DataTable
          label="Limits whose status changes"
          rows={rows}
          rowKey={({ structureId, location }) => `${structureId} ${location}`}
          columns={[
            { title: 'Limit', cell: (effect) => <LimitName effect={effect} /> },
            { title: 'Frozen', numeric: true, cell: ({ before }) => <Standing {...before} /> },
            { title: 'Adjusted', numeric: true, cell: ({ after }) => <Standing {...after} /> },
          ]}
        />
      )}
    </FirstFew>
  );
}

function LimitName({ effect }: { effect: Schemas['LimitEffect'] }): ReactNode {
  return (
    <>
      <ScopeLabel scope={effect.location} />
      <Text c="dimmed" size="xs">
        {effect.structureName}, limit <Amount value={effect.limitValue} places="exact" />
      </Text>
    </>
  );
}

function Standing({ status, value }: Schemas['LimitStanding']): ReactNode {
  return (
    <Stack gap={2} align="flex-end" py={2}>
      <StatusBadge status={status} />
      <Amount value={value} />
    </Stack>
  );
}
