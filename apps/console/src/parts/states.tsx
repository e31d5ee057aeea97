import { Button, Center, Loader, Stack, Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { faultsOf, faultText } from '../api/problem';
import classes from './parts.module.css';
import { lookOf } from './status-badge';

const MOST_FAULTS = 10;

export function Waiting(): ReactNode {
  return (
    <Center p="xl" role="status" aria-label="Loading" aria-busy>
      <Loader size="sm" color="gray" />
    </Center>
  );
}

export function EmptyState(props: { title: string; children?: ReactNode; action?: ReactNode }): ReactNode {
  return (
    <Stack align="center" gap={4} p="xl" ta="center">
      <Text fw={600}>{props.title}</Text>
      {props.children && (
        <Text c="dimmed" maw={520}>
          {props.children}
        </Text>
      )}
      {props.action && <Center mt="xs">{props.action}</Center>}
    </Stack>
  );
}

/** A message that looks like a status, such as `WARNING` or `PASS`. */
export function Notice(props: { status: string; children: ReactNode; action?: ReactNode }): ReactNode {
  const { tone, Icon } = lookOf(props.status);
  return (
    <div className={classes.notice} data-tone={tone} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon size={16} aria-hidden />
      <div>{props.children}</div>
      {props.action}
    </div>
  );
}

interface ProblemAlertProps {
  readonly error: Error | null | undefined;
  /** Fields whose faults stand beside their inputs, and are left out here. */
  readonly shownFields?: readonly string[];
  readonly onRetry?: () => void;
}

export function ProblemAlert({ error, shownFields = [], onRetry }: ProblemAlertProps): ReactNode {
  if (!error) return null;
  const all = faultsOf(error);
  const faults = all.filter(({ fieldName }) => !shownFields.includes(fieldName ?? ''));
  const retry = onRetry && (
    <Button variant="default" size="compact-xs" onClick={onRetry}>
      Try again
    </Button>
  );
  return (
    <Notice status="FAILED" action={retry}>
      {all.length === 0 && error.message}
      {faults.length < all.length && <div>Nothing was saved. Correct the marked fields.</div>}
      {faults.slice(0, MOST_FAULTS).map((fault, index) => (
        <div key={index}>
          {fault.line ? `Line ${fault.line}: ` : ''}
          {faultText(fault)}
        </div>
      ))}
      {faults.length > MOST_FAULTS && <div>And {faults.length - MOST_FAULTS} more.</div>}
    </Notice>
  );
}

/** Draws a query's answer. If reading it again fails, the failure stands above the older answer. */
export function Loaded<Data>(props: {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  const { data, error, refetch } = props.query;
  return (
    <>
      <ProblemAlert error={error} onRetry={() => void refetch()} />
      {data === undefined ? !error && <Waiting /> : props.children(data)}
    </>
  );
}
