import { ActionIcon, Button, Group, Text } from '@mantine/core';
import { Pencil, Plus, Trash2, Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { countOf } from '../../amounts/format-amount';
import { answer, api, type Schemas, withFile } from '../../api/client';
import { useChange } from '../../api/queries';
import { FormDialog } from '../../parts/form-dialog';
import { PagedTable } from '../../parts/paged-table';
import { Panel } from '../../parts/screen';
import { EmptyState } from '../../parts/states';
import { FileImportDialog } from '../../files/file-import-dialog';
import { AdjustmentForm, useAdjustmentTypes } from './adjustment-form';
import { AdjustmentList, AdjustmentSummary } from './adjustment-list';

type Adjustment = Schemas['Adjustment'];
type Open =
  { dialog: 'form' | 'upload'; adjustment?: Adjustment } | { dialog: 'delete'; adjustment: Adjustment };

export function AdjustmentPanel({
  task,
  adjustments,
}: {
  task: Schemas['TaskDetail'];
  adjustments: readonly Adjustment[];
}): ReactNode {
  const [open, setOpen] = useState<Open>();
  const types = useAdjustmentTypes(task);
  const mayAdjust = task.editable && Boolean(types?.length);
  const close = (): void => setOpen(undefined);
  const upload = async (file: File, query: object): Promise<string> => {
    const params = { path: { taskId: task.id }, query };
    const made = await answer(
      api.POST('/api/v1/sign-off/tasks/{taskId}/adjustments/import', { params, ...withFile(file) }),
    );
    return `Applied ${countOf(made.length, 'adjustment')}.`;
  };
  const buttons = mayAdjust && (
    <Group gap="xs">
      <Button
        variant="default"
        leftSection={<Upload size={14} />}
        onClick={() => setOpen({ dialog: 'upload' })}
      >
        Upload
      </Button>
      <Button variant="default" leftSection={<Plus size={14} />} onClick={() => setOpen({ dialog: 'form' })}>
        Adjust
      </Button>
    </Group>
  );
  const actions = (adjustment: Adjustment): ReactNode => (
    <>
      <ActionIcon
        variant="subtle"
        color="gray"
        aria-label="Change this adjustment"
        onClick={() => setOpen({ dialog: 'form', adjustment })}
      >
        <Pencil size={14} />
      </ActionIcon>
      <ActionIcon
        variant="subtle"
        color="gray"
        aria-label="Delete this adjustment"
        onClick={() => setOpen({ dialog: 'delete', adjustment })}
      >
        <Trash2 size={14} />
      </ActionIcon>
    </>
  );

  return (
    <Panel title="Adjustments" aside={buttons}>
      {adjustments.length === 0 ? (
        <Text c="dimmed" p="sm">
          None. The figures stand as they were frozen.
        </Text>
      ) : (
        <AdjustmentList adjustments={adjustments} actions={mayAdjust ? actions : undefined} />
      )}
      {open?.dialog === 'form' && (
        <AdjustmentForm
          task={task}
          edits={open.adjustment}
          location={open.adjustment?.location ?? ''}
          onClose={close}
        />
      )}
      {open?.dialog === 'delete' && <DeleteDialog adjustment={open.adjustment} onClose={close} />}
      {open?.dialog === 'upload' && (
        <FileImportDialog title="Upload adjustments" send={upload} onClose={close}>
          The columns are Type, Location and Reason, and as needed Value, Scenario, As Of Date, Comment, Valid
          To and Create Fact. The types are {types?.map(({ type }) => type).join(', ')}.
        </FileImportDialog>
      )}
    </Panel>
  );
}

function DeleteDialog({ adjustment, onClose }: { adjustment: Adjustment; onClose: () => void }): ReactNode {
  const path = { taskId: adjustment.taskId, id: adjustment.id };
  const remove = useChange(
    () =>
      api.DELETE('/api/v1/sign-off/tasks/{taskId}/adjustments/{id}', {
        params: { path, query: { version: adjustment.version } },
      }),
    {
      done: 'The adjustment is deleted.',
      onSuccess: onClose,
    },
  );
  return (
    <FormDialog
      title="Delete this adjustment?"
      submitLabel="Delete"
      change={remove}
      onSubmit={remove.mutate}
      onClose={onClose}
    >
      <AdjustmentSummary adjustment={adjustment} />
      <Text>Later adjustments are computed again without it.</Text>
    </FormDialog>
  );
}

export function DeletedAdjustments({ taskId }: { taskId: string }): ReactNode {
  return (
    <PagedTable<Adjustment>
      label="Deleted adjustments"
      queryKey={['deleted-adjustments', taskId]}
      load={(page, signal) =>
        answer(
          api.GET('/api/v1/sign-off/tasks/{taskId}/adjustments', {
            params: { path: { taskId }, query: { status: 'DELETED', ...page } },
            signal,
          }),
        )
      }
      rowKey={({ id }) => id}
      empty={<EmptyState title="No adjustment was deleted" />}
      columns={[{ title: 'Adjustment', cell: (adjustment) => <AdjustmentSummary adjustment={adjustment} /> }]}
    />
  );
}
