import { type BoxProps, Group, Progress } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { StatusBadge } from '../../parts/status-badge';

type Task = Schemas['TaskAnswer'];

export function taskAddress({ id }: Task): string {
  return `/sign-off/tasks/${encodeURIComponent(id)}`;
}

export function TaskBadge({ task }: { task: Task }): ReactNode {
  return (
    <Group component="span" gap={4} wrap="nowrap">
      {task.late && <StatusBadge status="LATE" />}
      {task.drifted && <StatusBadge status="DRIFTED" />}
      <StatusBadge status={task.status} />
    </Group>
  );
}

export function DayProgress({ day, ...box }: BoxProps & { day: Schemas['SignOffDay'] }): ReactNode {
  return (
    <Progress
      {...box}
      size={6}
      color="var(--good-mark)"
      value={(100 * day.approved) / day.tasks}
      aria-label="Tasks approved"
    />
  );
}
