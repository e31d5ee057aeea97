import { Button, Group, Text } from '@mantine/core';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { answer, api, type Schemas } from '../api/client';
import { useChange, useGet } from '../api/queries';
import { FormDialog } from '../parts/form-dialog';
import { PagedTable } from '../parts/paged-table';
import { Panel, Screen } from '../parts/screen';
import { EmptyState, ProblemAlert } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { formatTime } from '../parts/words';
import { lengthOfTime } from './length-of-time';
import { RotateDialog } from './rotate-dialog';
import { TokenForm } from './token-form';

type Token = Schemas['IssuedToken'];

export default function TokensScreen(): ReactNode {
  const [isIssuing, setIssuing] = useState(false);
  const [revoking, setRevoking] = useState<Token>();
  const [rotating, setRotating] = useState<Token>();
  const { data: terms, error } = useGet('/api/v1/api-tokens/terms', {});
  const actions = (token: Token): ReactNode =>
    token.revokedAt ? (
      `Revoked ${formatTime(token.revokedAt)}`
    ) : (
      <Group gap="xs" wrap="nowrap">
        {token.status !== 'EXPIRED' && (
          <Button
            variant="default"
            size="compact-xs"
            aria-label={`Rotate ${token.name}`}
            onClick={() => setRotating(token)}
          >
            Rotate
          </Button>
        )}
        <Button
          variant="default"
          size="compact-xs"
          aria-label={`Revoke ${token.name}`}
          onClick={() => setRevoking(token)}
        >
          Revoke
        </Button>
      </Group>
    );
  return (
    <Screen
      title="API tokens"
      actions={
        <Button leftSection={<Plus size={14} />} onClick={() => setIssuing(true)}>
          Issue a token
        </Button>
      }
    >
      <Text c="dimmed">
        A token lets a program call the API. It can approve nothing. Tokens in the configuration file are not
        listed here.
        {terms?.maxLifetimeSeconds && ` A token lives for at most ${lengthOfTime(terms.maxLifetimeSeconds)}.`}
      </Text>
      <ProblemAlert error={error} />
      <Panel>
        <PagedTable<Token>
          label="API tokens"
          queryKey={['api-tokens']}
          load={(query, signal) => answer(api.GET('/api/v1/api-tokens', { params: { query }, signal }))}
          rowKey={({ id }) => id}
          empty={
            <EmptyState title="No token has been issued">
              Issue one for each feed or script, with the fewest roles that it needs.
            </EmptyState>
          }
          columns={[
            { title: 'Token', cell: ({ name }) => <Text fw={540}>{name}</Text> },
            { title: 'Status', cell: (token) => <TokenStatus token={token} /> },
            { title: 'Roles', cell: ({ roles }) => roles.join(', ') || 'None: it can only read' },
            { title: 'Issued', cell: (token) => <TokenOrigin token={token} /> },
            {
              title: 'Last used',
              cell: ({ lastUsedAt }) => (lastUsedAt ? formatTime(lastUsedAt) : 'No use recorded'),
            },
            { title: 'Expires', cell: ({ expiresAt }) => (expiresAt ? formatTime(expiresAt) : 'Never') },
            { title: 'Actions', cell: actions },
          ]}
        />
      </Panel>
      {rotating && terms && (
        <RotateDialog token={rotating} terms={terms} onClose={() => setRotating(undefined)} />
      )}
      {isIssuing && terms && <TokenForm terms={terms} onClose={() => setIssuing(false)} />}
      {revoking && <RevokeDialog token={revoking} onClose={() => setRevoking(undefined)} />}
    </Screen>
  );
}

function TokenStatus({ token: { status, endReason, warnings, graceEndsAt } }: { token: Token }): ReactNode {
  const isInGrace = status === 'ACTIVE' && graceEndsAt !== null && isAhead(graceEndsAt);
  const notes = [
    ...(endReason && status !== 'REVOKED' ? [endReason] : []),
    ...(isInGrace ? [`The old secret has until ${formatTime(graceEndsAt)}.`] : []),
    ...warnings,
  ];
  return (
    <>
      <StatusBadge status={status} />
      {notes.map((note) => (
        <Text key={note} size="xs" c="dimmed" maw={320} style={{ whiteSpace: 'normal' }}>
          {note}
        </Text>
      ))}
    </>
  );
}

function isAhead(instant: string): boolean {
  return Date.parse(instant) > Date.now();
}

function TokenOrigin({ token: { issuedAt, issuedBy, rotatedAt, rotatedBy } }: { token: Token }): ReactNode {
  return (
    <>
      {formatTime(issuedAt)} by {issuedBy}
      {rotatedAt && (
        <Text size="xs" c="dimmed">
          Rotated {formatTime(rotatedAt)} by {rotatedBy}
        </Text>
      )}
    </>
  );
}

function RevokeDialog({ token: { id, name }, onClose }: { token: Token; onClose: () => void }): ReactNode {
  const revoke = useChange(() => api.DELETE('/api/v1/api-tokens/{id}', { params: { path: { id } } }), {
    done: `${name} is revoked.`,
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={`Revoke ${name}?`}
      submitLabel="Revoke"
      change={revoke}
      onSubmit={revoke.mutate}
      onClose={onClose}
    >
      <Text>Every program that uses it is refused from now on. This cannot be undone.</Text>
    </FormDialog>
  );
}
