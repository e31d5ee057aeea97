import { Checkbox, Group, Text, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { answer, api, type Schemas } from '../api/client';
import { fieldError } from '../api/problem';
import { useChange } from '../api/queries';
import { FormDialog } from '../parts/form-dialog';
import { useFormValues } from '../parts/form-values';

export function DelegationForm(props: {
  options: Schemas['DelegationOptions'];
  onClose: () => void;
}): ReactNode {
  const { groups, today, timeZone } = props.options;
  const { values, set, text } = useFormValues({
    to: '',
    startDate: today,
    endDate: today,
    groups,
    reason: '',
  });
  const give = useChange(() => answer(api.POST('/api/v1/delegations', { body: values })), {
    done: `${values.to} stands in for you on those days.`,
    onSuccess: props.onClose,
  });
  return (
    <FormDialog
      title="Delegate your groups"
      submitLabel="Delegate"
      change={give}
      shownFields={['to', 'startDate', 'endDate', 'groups', 'reason']}
      onSubmit={give.mutate}
      onClose={props.onClose}
    >
      <TextInput
        label="Delegate to"
        description="The name with which they sign in."
        required
        data-autofocus
        maxLength={255}
        {...text('to', give.error)}
      />
      <Group grow align="flex-start">
        <TextInput label="First day" type="date" required min={today} {...text('startDate', give.error)} />
        <TextInput
          label="Last day"
          type="date"
          required
          min={values.startDate}
          {...text('endDate', give.error)}
        />
      </Group>
      <Checkbox.Group
        label="Groups"
        value={values.groups}
        error={fieldError(give.error, 'groups')}
        onChange={(chosen) => set({ groups: chosen })}
      >
        <Group mt={4}>
          {groups.map((group) => (
            <Checkbox key={group} value={group} label={group} />
          ))}
        </Group>
      </Checkbox.Group>
      <Textarea label="Reason" required rows={2} maxLength={1000} {...text('reason', give.error)} />
      <Text c="dimmed" size="xs">
        Both days count, in {timeZone}. You keep your groups. Your delegate cannot approve what you made, and
        sees no more than before.
      </Text>
    </FormDialog>
  );
}
