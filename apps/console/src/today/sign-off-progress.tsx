import { Anchor, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { formatCount } from '../amounts/format-amount';
import type { Schemas } from '../api/client';
import { useGet } from '../api/queries';
import { Panel } from '../parts/screen';
import { EmptyState, Loaded } from '../parts/states';
import { DayProgress, taskAddress, TaskBadge } from '../sign-off/tasks/task-badge';
import classes from './today.module.css';

const MOST_LISTED = 8;

/** The latest day that has tasks. */
export function SignOffProgress(): ReactNode {
  const days = useGet('/api/v1/sign-off/days', { query: { pageSize: 1 } });
  const day = days.data?.items[0];
  return (
    <Panel
      title={day ? `Sign-off of ${day.asOfDate}` : 'Sign-off'}
      aside={
        day && (
          <Anchor component={Link} to="/sign-off">
            {formatCount(day.approved)} of {formatCount(day.tasks)} approved
          </Anchor>
        )
      }
    >
      <Loaded query={days}>
        {() =>
          day ? (
            <Day day={day} />
          ) : (
            <EmptyState title="No tasks yet">A published definition makes one for each day.</EmptyState>
          )
        }
      </Loaded>
    </Panel>
  );
}

function Day({ day }: { day: Schemas['SignOffDay'] }): ReactNode {
  const tasks = useGet('/api/v1/sign-off/tasks', {
    query: { asOfDate: day.asOfDate, pageSize: MOST_LISTED },
  });
  return (
    <div className={classes.queue}>
      <DayProgress day={day} m="sm" mb={8} />
      <Loaded query={tasks}>
        {({ items }) =>
          items.map((task) => (
            <Link key={task.id} to={taskAddress(task)} className={classes.entry}>
              <Text truncate>{task.name}</Text>
              <TaskBadge task={task} />
            </Link>
          ))
        }
      </Loaded>
      {day.tasks > MOST_LISTED && (
        <Text c="dimmed" size="xs" px="sm" pt={4}>
          And {formatCount(day.tasks - MOST_LISTED)} more. Of all, {formatCount(day.late)} late and{' '}
          {formatCount(day.drifted)} drifted.
        </Text>
      )}
    </div>
  );
}
