import { Checkbox, NativeSelect, Text, Textarea, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { AmountInput } from '../amounts/amount-input';
import { api, type Schemas } from '../api/client';
import { useChange } from '../api/queries';
import { FormDialog } from '../parts/form-dialog';
import type { Seen, WorkflowKind } from './workflow-object';

/** Fixed when the button is pressed, so that a live update cannot change what is being approved. */
export interface Decision {
  readonly kind: WorkflowKind;
  readonly objects: readonly Seen[];
  readonly summary: ReactNode;
  readonly button: Schemas['DecisionButton'];
  readonly fields: readonly Schemas['FormField'][];
}

type Value = string | boolean | undefined;

export function DecisionDialog(props: {
  decision: Decision;
  onDone?: () => void;
  onClose: () => void;
}): ReactNode {
  const { kind, objects, summary, button, fields } = props.decision;
  const [comment, setComment] = useState('');
  const [variables, setVariables] = useState<Record<string, Value>>({});
  const decide = useChange(
    async () => {
      const body = {
        action: button.workflowKey,
        comment: comment.trim() || undefined,
        variables,
        ids: objects.map(({ id }) => id),
        versions: Object.fromEntries(objects.map(({ id, version }) => [id, version])),
      };
      await api.POST(`/api/v1/${kind}/actions`, { body });
    },
    {
      done: `${button.name}: done.`,
      onSuccess: () => {
        props.onClose();
        props.onDone?.();
      },
    },
  );

  return (
    <FormDialog
      title={button.name}
      size={860}
      submitLabel={button.name}
      change={decide}
      onSubmit={decide.mutate}
      onClose={props.onClose}
    >
      {objects.length > 1 && <Text fw={600}>This decides on all {objects.length} that you ticked.</Text>}
      {button.onBehalfOf && <Text fw={600}>You act on behalf of {button.onBehalfOf}.</Text>}
      <div>{summary}</div>
      {fields.map((field) => (
        <VariableInput
          key={field.id}
          field={field}
          required={field.required || button.requires.includes(field.id)}
          value={variables[field.id]}
          onChange={(value) => setVariables({ ...variables, [field.id]: value })}
        />
      ))}
      <Textarea
        label="Comment"
        data-autofocus
        rows={3}
        maxLength={4000}
        required={button.requires.includes('comment')}
        value={comment}
        onChange={({ target }) => setComment(target.value)}
      />
    </FormDialog>
  );
}

function VariableInput(props: {
  field: Schemas['FormField'];
  required: boolean;
  value: Value;
  onChange: (value: Value) => void;
}): ReactNode {
  const { field, required, value, onChange } = props;
  const text = typeof value === 'string' ? value : undefined;
  if (field.type === 'boolean') {
    return (
      <Checkbox
        label={field.name}
        checked={value === true}
        onChange={({ target }) => onChange(target.checked)}
      />
    );
  }
  if (['long', 'double'].includes(field.type)) {
    return <AmountInput label={field.name} required={required} value={text} onChange={onChange} />;
  }
  const input = {
    label: field.name,
    required,
    value: text ?? '',
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value || undefined),
  };
  if (field.values.length === 0)
    return <TextInput {...input} type={field.type === 'date' ? 'date' : 'text'} />;
  return (
    <NativeSelect
      {...input}
      data={['', ...field.values.map(({ id, name }) => ({ value: id, label: name }))]}
    />
  );
}
