import { Button, Text } from '@mantine/core';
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
import { useMay, useSession } from '../session/session';
import { DelegationForm } from './delegation-form';

type Delegation = Schemas['Delegation'];

export default function DelegationsScreen(): ReactNode {
  const [isGiving, setGiving] = useState(false);
  const [ending, setEnding] = useState<Delegation>();
  const { data: options, error } = useGet('/api/v1/delegations/options', {});
  const { name } = useSession().caller;
  const mayEndAny = useMay('administer');
  const end = (delegation: Delegation): ReactNode => {
    const { from, to, status, endedAt, endedBy } = delegation;
    if (endedAt) return `${formatTime(endedAt)} by ${endedBy}`;
    if (status === 'LAPSED' || !(mayEndAny || name === from || name === to)) return null;
    return (
      <Button
        variant="default"
        size="compact-xs"
        aria-label={`End the delegation from ${from} to ${to}`}
        onClick={() => setEnding(delegation)}
      >
        End
      </Button>
    );
  };
  return (
    <Screen
      title="Delegations"
      actions={
        options?.groups[0] && (
          <Button leftSection={<Plus size={14} />} onClick={() => setGiving(true)}>
            Delegate
          </Button>
        )
      }
    >
      <Text c="dimmed">
        A delegate gets your queues, buttons and mail for some days. Under four eyes, the two of you count as
        one approver.
        {options?.groups.length === 0 && ' You hold no group that you could lend.'}
      </Text>
      <ProblemAlert error={error} />
      <Panel>
        <PagedTable<Delegation>
          label="Delegations"
          queryKey={['delegations']}
          load={(query, signal) => answer(api.GET('/api/v1/delegations', { params: { query }, signal }))}
          rowKey={({ id }) => id}
          empty={
            <EmptyState title="There are no delegations">
              Before you go on leave, name somebody to stand in for you.
            </EmptyState>
          }
          columns={[
            { title: 'From', cell: ({ from }) => from },
            { title: 'To', cell: ({ to }) => <Text fw={540}>{to}</Text> },
            { title: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
            { title: 'First day', cell: ({ startDate }) => <span className="figure">{startDate}</span> },
            { title: 'Last day', cell: ({ endDate }) => <span className="figure">{endDate}</span> },
            { title: 'Groups', cell: groupsOf },
            { title: 'Reason', cell: ({ reason }) => reason },
            { title: 'Ended', cell: end },
          ]}
        />
      </Panel>
      {isGiving && options && <DelegationForm options={options} onClose={() => setGiving(false)} />}
      {ending && <EndDialog delegation={ending} onClose={() => setEnding(undefined)} />}
    </Screen>
  );
}

function groupsOf({ from, status, groups, groupsInForce }: Delegation): string {
  const isLost = (group: string): boolean => status === 'ACTIVE' && !groupsInForce.includes(group);
  return groups.map((group) => (isLost(group) ? `${group} (${from} no longer holds it)` : group)).join(', ');
}

function EndDialog({
  delegation: { id, from, to },
  onClose,
}: {
  delegation: Delegation;
  onClose: () => void;
}): ReactNode {
  const end = useChange(() => api.DELETE('/api/v1/delegations/{id}', { params: { path: { id } } }), {
    done: `${to} no longer stands in for ${from}.`,
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title="End this delegation?"
      submitLabel="End"
      change={end}
      onSubmit={end.mutate}
      onClose={onClose}
    >
      <Text>
        {to} loses the groups of {from} at once. What they have decided so far stands.
      </Text>
    </FormDialog>
  );
}
