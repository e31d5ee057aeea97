import { Button, Text, Textarea, TextInput } from '@mantine/core';
import { Lock } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { answer, api, type Schemas } from '../api/client';
import { useChange } from '../api/queries';
import { FormDialog } from '../parts/form-dialog';
import { PagedTable } from '../parts/paged-table';
import { Panel } from '../parts/screen';
import { EmptyState } from '../parts/states';
import { useUrlFilters } from '../parts/url-filters';
import { useMay } from '../session/session';
import { DataFrame } from './data-frame';
import { byWhom, CloseBadge, PeriodCloseDrawer, useMayClose } from './period-close-drawer';

export function PeriodCloseList(): ReactNode {
  const [{ close }, setFilters] = useUrlFilters('close');
  const [isProposing, setProposing] = useState(false);
  const [mayWork, mayClose] = [useMay('work'), useMayClose()];
  const propose = mayWork && mayClose && (
    <Button leftSection={<Lock size={14} />} onClick={() => setProposing(true)}>
      Close a period
    </Button>
  );
  return (
    <DataFrame actions={propose}>
      <Panel>
        <PagedTable<Schemas['PeriodClose']>
          label="Period closes"
          queryKey={['period-closes']}
          load={(query, signal) => answer(api.GET('/api/v1/period-closes', { params: { query }, signal }))}
          rowKey={({ id }) => id}
          onOpen={({ id }) => setFilters({ close: id })}
          empty={
            <EmptyState title="No period has been closed">
              A close keeps loads, reopened tasks and backdated limits away from the dates that you have
              reported.
            </EmptyState>
          }
          columns={[
            { title: 'Through', cell: ({ through }) => <span className="figure">{through}</span> },
            { title: 'Status', cell: (each) => <CloseBadge close={each} /> },
            { title: 'Proposed', cell: ({ proposedBy, proposedAt }) => byWhom(proposedBy, proposedAt) },
            { title: 'Approved', cell: ({ approvedBy, approvedAt }) => byWhom(approvedBy, approvedAt) },
          ]}
        />
      </Panel>
      {isProposing && (
        <ProposeDialog onProposed={(id) => setFilters({ close: id })} onClose={() => setProposing(false)} />
      )}
      {close && <PeriodCloseDrawer id={close} onClose={() => setFilters({ close: null })} />}
    </DataFrame>
  );
}

function ProposeDialog(props: { onProposed: (id: string) => void; onClose: () => void }): ReactNode {
  const [through, setThrough] = useState('');
  const [comment, setComment] = useState('');
  const propose = useChange(
    () =>
      answer(api.POST('/api/v1/period-closes', { body: { through, comment: comment.trim() || undefined } })),
    {
      done: 'Proposed. A second person must approve it.',
      onSuccess: ({ id }) => {
        props.onClose();
        props.onProposed(id);
      },
    },
  );
  return (
    <FormDialog
      title="Close a period"
      submitLabel="Propose"
      change={propose}
      onSubmit={propose.mutate}
      onClose={props.onClose}
    >
      <Text>
        Once a second person approves, every date up to this one is closed to loads, waivers, reopened tasks
        and changes to limits.
      </Text>
      <TextInput
        type="date"
        label="Last date to close"
        required
        data-autofocus
        value={through}
        onChange={({ target }) => setThrough(target.value)}
      />
      <Textarea
        label="Comment"
        rows={2}
        maxLength={4000}
        value={comment}
        onChange={({ target }) => setComment(target.value)}
      />
    </FormDialog>
  );
}
