import { Button, Text } from '@mantine/core';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { answer, api, type Schemas } from '../api/client';
import { useChange } from '../api/queries';
import { FormDialog } from '../parts/form-dialog';
import { PagedTable } from '../parts/paged-table';
import { Panel, Screen } from '../parts/screen';
import { EmptyState } from '../parts/states';
import { StatusBadge } from '../parts/status-badge';
import { formatTime } from '../parts/words';
import { TokenForm } from './token-form';

type Token = Schemas['IssuedToken'];

export default function TokensScreen(): ReactNode {
  const [isIssuing, setIssuing] = useState(false);
  const [revoking, setRevoking] = useState<Token>();
  const revocation = (token: Token): ReactNode =>
    token.revokedAt ? (
      formatTime(token.revokedAt)
    ) : (
      <Button
        variant="default"
        size="compact-xs"
        aria-label={`Revoke ${token.name}`}
        onClick={() => setRevoking(token)}
      >
        Revoke
      </Button>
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
      </Text>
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
            { title: 'Status', cell: (token) => <StatusBadge status={statusOf(token)} /> },
            { title: 'Roles', cell: ({ roles }) => roles.join(', ') || 'None: it can only read' },
            { title: 'Issued by', cell: ({ issuedBy }) => issuedBy },
            { title: 'Issued', cell: ({ issuedAt }) => formatTime(issuedAt) },
            { title: 'Expires', cell: ({ expiresAt }) => (expiresAt ? formatTime(expiresAt) : 'Never') },
            { title: 'Revoked', cell: revocation },
          ]}
        />
      </Panel>
      {isIssuing && <TokenForm onClose={() => setIssuing(false)} />}
      {revoking && <RevokeDialog token={revoking} onClose={() => setRevoking(undefined)} />}
    </Screen>
  );
}

function statusOf({ revokedAt, expiresAt }: Token): string {
  if (revokedAt) return 'REVOKED';
  return expiresAt && Date.parse(expiresAt) <= Date.now() ? 'EXPIRED' : 'ACTIVE';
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
