import { Anchor, Text, Title } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { countOf, formatCount, formatShare } from '../amounts/format-amount';
import type { Schemas } from '../api/client';
import { useGet } from '../api/queries';
import { LimitValue, proposalInWords } from '../inventory/limit-cells';
import { Panel } from '../parts/screen';
import { Loaded } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { scopeInWords } from '../scopes/scope-text';
import { useMay, useSession } from '../session/session';
import { TaskBadge, taskAddress } from '../sign-off/tasks/task-badge';
import classes from './today.module.css';

const pageSize = 4;

export function NeedsMe(): ReactNode {
  const { products } = useSession();
  const mayWork = useMay('work');
  return (
    <Panel title={mayWork ? 'Needs you' : 'Open work'}>
      {products.includes('limits') && <Breaches />}
      {products.includes('limits') && <Approvals />}
      {products.includes('limits') && <Rejections />}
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
      {(incident) => <BreachEntry key={incident.id} incident={incident} />}
    </Queue>
  );
}

/** Neither a breach that has cleared nor one with no figure may look like a pass. */
function BreachEntry({ incident }: { incident: Schemas['IncidentAnswer'] }): ReactNode {
  const { structureId, structureName, location, daysInBreach, utilization, flag } = incident;
  const isBreached = incident.resultStatus === 'BREACH';
  const notes = [
    structureName,
    isBreached && `${countOf(daysInBreach, 'day')} in breach`,
    incident.escalatedAt && 'escalated',
  ];
  const figure = utilization === null ? undefined : formatShare(utilization);
  return (
    <Entry
      to={`?${new URLSearchParams({ in: structureId, place: location }).toString()}`}
      title={scopeInWords(location)}
      note={notes.filter(Boolean).join(' · ')}
    >
      {flag && <StatusBadge status={flag} />}
      {!flag && isBreached && <StatusBadge status="BREACH" label={figure} />}
      {!flag && !isBreached && <StatusBadge status="PENDING" label="Since cleared" />}
    </Entry>
  );
}

function Approvals(): ReactNode {
  const limits = useGet('/api/v1/limits', { query: { waitingForMe: true, rejected: false, pageSize } });
  return (
    <Queue title="Limits to approve" query={limits} all="/inventory?view=mine">
      {(limit) => (
        <Entry
          key={limit.id}
          to={`?limit=${encodeURIComponent(limit.id)}`}
          title={limit.name ?? `${limit.id}: ${scopeInWords(limit.scope)}`}
          note={`${limit.proposal?.proposedBy} · ${proposalInWords(limit)}`}
        >
          {limit.proposal?.warnings[0] && (
            <>
              <StatusBadge status="WARNING" label="Check" />{' '}
            </>
          )}
          <LimitValue limit={limit} />
        </Entry>
      )}
    </Queue>
  );
}

/** Most people have none, so the queue shows only when it has something. */
function Rejections(): ReactNode {
  const limits = useGet('/api/v1/limits', { query: { waitingForMe: true, rejected: true, pageSize } });
  if (!limits.error && !limits.data?.items[0]) return null;
  return (
    <Queue title="Your rejected limits" query={limits} all="/inventory?view=mine">
      {({ id, name, scope, proposal }) => (
        <Entry
          key={id}
          to={`?limit=${encodeURIComponent(id)}`}
          title={name ?? `${id}: ${scopeInWords(scope)}`}
          note={[proposal?.rejection?.rejectedBy, proposal?.rejection?.comment].filter(Boolean).join(' · ')}
        >
          <StatusBadge status="REJECTED" />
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
  const queues = [
    ['Late sign-offs', late, 'late'],
    ['Sign-offs waiting for you', waiting, 'waitingForMe'],
  ] as const;
  return queues.map(([title, query, show]) => (
    <Queue key={title} title={title} query={query} all={`/sign-off?date=all&show=${show}`}>
      {(task) => (
        <Entry key={task.id} to={taskAddress(task)} title={task.name} note={task.asOfDate}>
          <TaskBadge task={task} />
        </Entry>
      )}
    </Queue>
  ));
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
