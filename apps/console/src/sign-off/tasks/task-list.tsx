import { Button, Group, NativeSelect, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { formatCount } from '../../amounts/format-amount';
import { answer, api, type Schemas } from '../../api/client';
import { useGet } from '../../api/queries';
import { type CountChoice, CountFilter } from '../../parts/count-filter';
import { type Column, DataTable } from '../../parts/data-table';
import { PagedTable } from '../../parts/paged-table';
import { Panel, Screen } from '../../parts/screen';
import { EmptyState, Loaded, Notice } from '../../parts/states';
import { useUrlFilters } from '../../parts/url-filters';
import { formatTime, wordsOf } from '../../parts/words';
import { useMay } from '../../session/session';
import { DayProgress, taskAddress, TaskBadge } from './task-badge';
import { DecisionButtons } from '../../workflow/decision-buttons';
import { CubePart, SIGN_OFF_TABS } from '../sign-off-parts';
import { asksOnTask } from './task-fields';
import { ReviewOfTask } from './task-review';

type Task = Schemas['TaskAnswer'];
type Day = Schemas['SignOffDay'];

const EVERY_DAY = 'all';
const DAYS_OFFERED = 400;
const STEPS = ['NOT_STARTED', 'INITIATED', 'PENDING', 'APPROVED'];

const COLUMNS: readonly Column<Task>[] = [
  { title: 'Task', cell: ({ name }) => name },
  { title: 'Date', cell: ({ asOfDate }) => <span className="figure">{asOfDate}</span> },
  { title: 'Status', cell: (task) => <TaskBadge task={task} /> },
  { title: 'Category', cell: ({ category }) => category ?? '–' },
  { title: 'Scope', cell: ({ scope }) => <CubePart scope={scope} /> },
  { title: 'Due', cell: ({ dueAt }) => (dueAt ? formatTime(dueAt) : '–') },
  { title: 'Frozen', cell: ({ freeze }) => (freeze ? formatTime(freeze.frozenAt) : '–') },
  { title: 'Facts', numeric: true, cell: ({ freeze }) => (freeze ? formatCount(freeze.facts) : '–') },
  {
    title: 'Adjustments',
    numeric: true,
    cell: ({ freeze }) => (freeze ? formatCount(freeze.adjustments) : '–'),
  },
];
const SUMMARY = COLUMNS.filter(({ title }) =>
  ['Task', 'Date', 'Status', 'Facts', 'Adjustments'].includes(title),
);

export function TaskList(): ReactNode {
  const days = useGet('/api/v1/sign-off/days', { query: { pageSize: DAYS_OFFERED } });
  const down = useGet('/api/v1/sign-off/servers', {}).data?.items.filter(({ status }) => status === 'DOWN');
  return (
    <Screen title="Sign-off" tabs={SIGN_OFF_TABS}>
      {down?.map(({ name, since }) => (
        <Notice key={name} status="FAILED">
          The server {name} has been down since {formatTime(since)}. Its started tasks wait for it.
        </Notice>
      ))}
      <Loaded query={days}>{({ items }) => <Tasks days={items} />}</Loaded>
    </Screen>
  );
}

function Tasks({ days }: { days: readonly Day[] }): ReactNode {
  const [{ date, show, definition }, setFilters] = useUrlFilters('date', 'show', 'definition');
  const navigate = useNavigate();
  const mayWork = useMay('work');
  const chosen = date ?? (definition ? undefined : days[0]?.asOfDate) ?? EVERY_DAY;
  const day = days.find(({ asOfDate }) => asOfDate === chosen);
  const query = {
    asOfDate: chosen === EVERY_DAY ? undefined : chosen,
    definitionId: definition,
    ...filterOf(show),
  };
  const dates = [...new Set([...days.map(({ asOfDate }) => asOfDate), chosen])].filter(
    (each) => each !== EVERY_DAY,
  );
  const decide = (tasks: Task[], clear: () => void): ReactNode => (
    <DecisionButtons
      kind="sign-off/tasks"
      objects={tasks}
      asks={asksOnTask}
      onDone={clear}
      summary={
        <Stack gap="sm">
          <Panel>
            <DataTable
              label="Chosen tasks"
              columns={SUMMARY}
              rows={tasks}
              rowKey={({ id }) => id}
              maxHeight={320}
            />
          </Panel>
          {tasks
            .filter(({ freeze }) => freeze?.adjustments)
            .map(({ id }) => (
              <ReviewOfTask key={id} id={id} />
            ))}
        </Stack>
      }
    />
  );

  return (
    <>
      <Group gap="xs">
        <NativeSelect
          aria-label="Date"
          data={[{ value: EVERY_DAY, label: 'Every date' }, ...dates]}
          value={chosen}
          onChange={({ target }) => setFilters({ date: target.value })}
        />
        <CountFilter
          label="Which tasks"
          choices={choicesOf(definition ? undefined : day, mayWork)}
          value={show}
          onChange={(value) => setFilters({ show: value })}
        />
        {definition && (
          <Button variant="subtle" onClick={() => setFilters({ definition: null })}>
            Show every definition
          </Button>
        )}
        {day && (
          <Group gap="xs" ml="auto">
            <DayProgress day={day} w={140} />
            <Text c="dimmed" className="figure">
              {formatCount(day.approved)} of {formatCount(day.tasks)} approved
            </Text>
          </Group>
        )}
      </Group>
      <Panel>
        <PagedTable<Task>
          label="Tasks"
          queryKey={['tasks', query]}
          load={(page, signal) =>
            answer(api.GET('/api/v1/sign-off/tasks', { params: { query: { ...query, ...page } }, signal }))
          }
          columns={COLUMNS}
          rowKey={({ id }) => id}
          onOpen={(task) => void navigate(taskAddress(task))}
          bulkActions={mayWork ? decide : undefined}
          empty={
            <EmptyState title="No tasks here">
              A published definition has a task for each of its dates that has facts.
            </EmptyState>
          }
        />
      </Panel>
    </>
  );
}

function filterOf(show: string | undefined): object {
  if (show === undefined) return {};
  return ['waitingForMe', 'late', 'drifted'].includes(show) ? { [show]: true } : { status: [show] };
}

function choicesOf(day: Day | undefined, mayWork: boolean): CountChoice[] {
  const statuses = [...new Set([...STEPS, ...Object.keys(day?.statuses ?? {})])];
  return [
    { label: 'All', count: day?.tasks },
    ...(mayWork ? [{ value: 'waitingForMe', label: 'Waiting for me' }] : []),
    ...statuses.map((status) => ({
      value: status,
      status,
      label: wordsOf(status),
      count: day && (day.statuses[status] ?? 0),
    })),
    { value: 'late', status: 'LATE', label: 'Late', count: day?.late },
    { value: 'drifted', status: 'DRIFTED', label: 'Drifted', count: day?.drifted },
  ];
}
