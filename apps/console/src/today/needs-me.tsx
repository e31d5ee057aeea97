import { Anchor, Text, Title } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { countOf, formatCount, formatShare } from '../amounts/format-amount';
import { useGet } from '../api/queries';
import { LimitValue, proposalInWords } from '../inventory/limit-cells';
import { Panel } from '../parts/screen';
import { Loaded } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { scopeInWords } from '../scopes/scope-text';
import { useMay, useSession } from '../session/session';
import { TaskBadge, taskAddress } from './task-badge';
import classes from './today.module.css';

const pageSize = 4;

export function NeedsMe(): ReactNode {
  const { products } = useSession();
  const mayWork = useMay('work');
  return (
    <Panel title={mayWork ? 'Needs you' : 'Open work'}>
      {products.includes('limits') && <Breaches />}
      {products.includes('limits') && <Approvals />}
      {products.includes('sign-off') && <Tasks />}
    </Panel>
  );
}

function Breaches(): ReactNode {
  const incidents = useGet('/api/v1/incidents', {
    query: { awaitsReview: true, sort: 'peakUtilization', pageSize },
  });
  const total = useGet('/api/v1/incidents/summary', { query: {} }).data?.awaitingReview;
  return (
    <Queue title="Breaches to review" query={incidents} total={total} all="/status/incidents?view=review">
      {({
        id,
        structureId,
        structureName,
        location,
        daysInBreach,
        utilization,
        resultStatus,
        escalatedAt,
      }) => (
        <Entry
          key={id}
          to={`?${new URLSearchParams({ in: structureId, place: location }).toString()}`}
          title={scopeInWords(location)}
          note={[
            structureName,
            daysInBreach > 0 ? `${countOf(daysInBreach, 'day')} in breach` : 'since cleared',
            ...(escalatedAt ? ['escalated'] : []),
          ].join(' · ')}
        >
          <StatusBadge
            status={resultStatus}
            label={utilization === null ? undefined : formatShare(utilization)}
          />
        </Entry>
      )}
    </Queue>
  );
}

function Approvals(): ReactNode {
  const limits = useGet('/api/v1/limits', { query: { waitingForMe: true, pageSize } });
  return (
    <Queue title="Limits to approve" query={limits} all="/inventory?view=mine">
      {(limit) => (
        <Entry
          key={limit.id}
          to={`?limit=${encodeURIComponent(limit.id)}`}
          title={limit.name ?? `${limit.id}: ${scopeInWords(limit.scope)}`}
          note={`${limit.proposal?.proposedBy} · ${proposalInWords(limit)}`}
        >
          <LimitValue limit={limit} />
        </Entry>
      )}
    </Queue>
  );
}

function Tasks(): ReactNode {
  const waiting = useGet('/api/v1/sign-off/tasks', { query: { waitingForMe: true, pageSize } });
  // A task becomes late without any event.
  const late = useGet(
    '/api/v1/sign-off/tasks',
    { query: { late: true, pageSize } },
    { refetchInterval: 60_000 },
  );
  return Object.entries({ 'Late sign-offs': late, 'Sign-offs waiting for you': waiting }).map(
    ([title, query]) => (
      <Queue key={title} title={title} query={query} all="/sign-off">
        {(task) => (
          <Entry key={task.id} to={taskAddress(task)} title={task.name} note={task.asOfDate}>
            <TaskBadge task={task} />
          </Entry>
        )}
      </Queue>
    ),
  );
}

interface QueueProps<Item> {
  readonly title: string;
  readonly query: UseQueryResult<{ items: Item[]; next: string | null }>;
  readonly total?: number;
  readonly all: string;
  readonly children: (item: Item) => ReactNode;
}

function Queue<Item>({ title, query, total, all, children }: QueueProps<Item>): ReactNode {
  const { items, next } = query.data ?? {};
  return (
    <section className={classes.queue} aria-label={title}>
      <header>
        <Title order={3}>{title}</Title>
        {next ? (
          <Anchor component={Link} to={all} size="xs">
            {total ? `All ${formatCount(total)}` : 'See all'}
          </Anchor>
        ) : (
          items && (
            <Text span c="dimmed" size="xs">
              {items.length || 'None'}
            </Text>
          )
        )}
      </header>
      <Loaded query={query}>{(page) => page.items.map(children)}</Loaded>
    </section>
  );
}

function Entry({
  to,
  title,
  note,
  children,
}: {
  to: string;
  title: string;
  note: string;
  children: ReactNode;
}): ReactNode {
  return (
    <Link to={to} replace={to.startsWith('?')} className={classes.entry}>
      <div>
        <Text fw={540} truncate>
          {title}
        </Text>
        <Text c="dimmed" size="xs" truncate>
          {note}
        </Text>
      </div>
      <span className="figure">{children}</span>
    </Link>
  );
}
