import { NativeSelect, SimpleGrid, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { answer, api, type Schemas } from '../api/client';
import { useChange } from '../api/queries';
import { FormDialog } from '../parts/form-dialog';
import { useFormValues } from '../parts/form-values';
import type { Limit } from './limit-cells';
import { LimitRestatement } from './limit-restatement';

interface LimitEndFormProps {
  readonly limit: Limit;
  /** Those of DELETE and EXPIRE that the workflow offers. */
  readonly buttons: readonly Schemas['DecisionButton'][];
  readonly onClose: () => void;
}

/** Deletes or expires a limit on another date than the as-of date. */
export function LimitEndForm({ limit: { id, version }, buttons, onClose }: LimitEndFormProps): ReactNode {
  const { values, text } = useFormValues({
    action: buttons[0]?.workflowKey ?? '',
    effectiveDate: '',
    comment: '',
    version,
  });
  const { effectiveDate } = values;
  const end = useChange(
    () => {
      const body = { ...values, comment: values.comment.trim() || undefined };
      return answer(api.POST('/api/v1/limits/{id}/actions', { params: { path: { id } }, body }));
    },
    {
      done: ({ proposal }) =>
        proposal ? `${id} awaits approval.` : `${id} is out of force from ${effectiveDate}.`,
      onSuccess: onClose,
    },
  );
  const { error } = end;

  return (
    <FormDialog
      title={`End ${id} on a date`}
      submitLabel={buttons.find(({ workflowKey }) => workflowKey === values.action)?.name ?? 'End'}
      size={760}
      change={end}
      shownFields={['effectiveDate', 'comment']}
      onSubmit={end.mutate}
      onClose={onClose}
    >
      <SimpleGrid cols={2} spacing="sm">
        <NativeSelect
          label="Action"
          data={buttons.map(({ workflowKey, name }) => ({ value: workflowKey, label: name }))}
          {...text('action', error)}
        />
        <TextInput
          label="First day without the limit"
          type="date"
          max="9999-12-31"
          required
          data-autofocus
          {...text('effectiveDate', error)}
        />
      </SimpleGrid>
      {/* While a year is being typed, the input reports dates such as 0002-04-09. */}
      {effectiveDate >= '1000' && <LimitRestatement id={id} endsOn={effectiveDate} />}
      <Textarea label="Reason" rows={2} {...text('comment', error)} />
    </FormDialog>
  );
}
