import { Button, Text, Textarea, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { answer, api, type Schemas } from '../../api/client';
import { useChange } from '../../api/queries';
import { FormDialog } from '../../parts/form-dialog';
import { useFormValues } from '../../parts/form-values';

type Task = Schemas['TaskDetail'];

interface DialogProps {
  /** As it stood when the dialog was opened, so that a later change is refused and not overwritten. */
  readonly task: Task;
  readonly onClose: () => void;
}

/** What can be done to a started task beside the buttons of its process. */
export function TaskUpkeep({ task }: { task: Task }): ReactNode {
  const [open, setOpen] = useState<{ Dialog: (props: DialogProps) => ReactNode; task: Task }>();
  const isStale = task.staleRecurrences.length + task.staleRollOvers.length > 0;
  const offers = [
    { label: 'Bring up to date', Dialog: RefreshDialog, isOffered: isStale && task.editable },
    { label: 'Reassign', Dialog: ReassignDialog, isOffered: task.manageable },
    { label: 'Cancel task', Dialog: CancelDialog, isOffered: task.manageable && !task.approved },
  ];
  return (
    <>
      {offers
        .filter(({ isOffered }) => isOffered)
        .map(({ label, Dialog }) => (
          <Button key={label} variant="default" onClick={() => setOpen({ Dialog, task })}>
            {label}
          </Button>
        ))}
      {open && <open.Dialog task={open.task} onClose={() => setOpen(undefined)} />}
    </>
  );
}

function RefreshDialog({ task: { id, version }, onClose }: DialogProps): ReactNode {
  const refresh = useChange(
    () =>
      answer(
        api.POST('/api/v1/sign-off/tasks/{id}/refresh', { params: { path: { id } }, body: { version } }),
      ),
    { done: 'The adjustments are up to date.', onSuccess: onClose },
  );
  return (
    <FormDialog
      title="Bring up to date"
      submitLabel="Bring up to date"
      change={refresh}
      onSubmit={refresh.mutate}
      onClose={onClose}
    >
      <Text>
        The task gets the recurring adjustments that are approved now, and its roll-overs take the figures
        that are approved now. Its other adjustments are computed again, on the same frozen facts.
      </Text>
    </FormDialog>
  );
}

function ReassignDialog({
  task: { id, version, workflowVariables: groups },
  onClose,
}: DialogProps): ReactNode {
  const { values, text } = useFormValues({
    reviewers: groups.reviewers ?? groups.examiners ?? 'USERS',
    approvers: groups.approvers ?? 'MANAGERS',
    comment: '',
  });
  const reassign = useChange(
    () =>
      answer(
        api.POST('/api/v1/sign-off/tasks/{id}/reassign', {
          params: { path: { id } },
          body: { ...values, version },
        }),
      ),
    { done: 'The task is reassigned.', onSuccess: onClose },
  );
  return (
    <FormDialog
      title="Reassign"
      submitLabel="Reassign"
      change={reassign}
      shownFields={Object.keys(values)}
      onSubmit={reassign.mutate}
      onClose={onClose}
    >
      <Text>
        This changes this task alone, and not its definition. Somebody other than you must then approve it.
      </Text>
      <TextInput
        label="Reviewers"
        description="Groups, with commas between them."
        required
        {...text('reviewers', reassign.error)}
      />
      <TextInput label="Approvers" required data-autofocus {...text('approvers', reassign.error)} />
      <Textarea label="Comment" required rows={2} maxLength={4000} {...text('comment', reassign.error)} />
    </FormDialog>
  );
}

function CancelDialog({ task: { id, version }, onClose }: DialogProps): ReactNode {
  const { values, text } = useFormValues({ comment: '' });
  const cancel = useChange(
    () =>
      answer(
        api.POST('/api/v1/sign-off/tasks/{id}/cancel', {
          params: { path: { id } },
          body: { ...values, version },
        }),
      ),
    { done: 'The task is cancelled.', onSuccess: onClose },
  );
  return (
    <FormDialog
      title="Cancel this task?"
      submitLabel="Cancel the task"
      change={cancel}
      shownFields={['comment']}
      onSubmit={cancel.mutate}
      onClose={onClose}
    >
      <Text>
        Its adjustments are deleted, and its facts are freed. This cannot be undone. If its definition is
        still published, the date gets a new task that is not started.
      </Text>
      <Textarea
        label="Comment"
        required
        data-autofocus
        rows={2}
        maxLength={4000}
        {...text('comment', cancel.error)}
      />
    </FormDialog>
  );
}
