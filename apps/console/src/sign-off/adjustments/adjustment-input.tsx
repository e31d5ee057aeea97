import { Checkbox, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { AmountInput } from '../../amounts/amount-input';
import type { Schemas } from '../../api/client';
import { wordsOf } from '../../parts/words';

export type InputValue = string | number | boolean | undefined;

interface AdjustmentInputProps {
  readonly expected: Schemas['SupportedInput'];
  readonly isFirst: boolean;
  readonly value: InputValue;
  readonly onChange: (value: InputValue) => void;
}

/** One of the inputs that a kind of adjustment declares, a customer's own included. */
export function AdjustmentInput({ expected, isFirst, value, onChange }: AdjustmentInputProps): ReactNode {
  const { type, name, description, optional } = expected;
  const shared = { label: wordsOf(name), description, 'data-autofocus': isFirst || undefined };
  const text = value === undefined ? undefined : String(value);
  if (type === 'boolean')
    return (
      <Checkbox {...shared} checked={text === 'true'} onChange={({ target }) => onChange(target.checked)} />
    );
  if (type === 'decimal')
    return <AmountInput {...shared} required={!optional} value={text} onChange={onChange} />;
  return (
    <TextInput
      {...shared}
      type={{ integer: 'number', date: 'date', string: 'text' }[type]}
      required={!optional}
      value={text ?? ''}
      onChange={({ target }) => onChange(target.value || undefined)}
    />
  );
}
