import { Autocomplete, SimpleGrid, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { AmountInput } from '../amounts/amount-input';
import type { Schemas } from '../api/client';
import { type Fault, faultText } from '../api/problem';
import { levelsOf } from '../cubes/cube-levels';
import { useCube } from '../cubes/use-cube';
import { type CubeName, useMemberSearch } from '../scopes/member-search';

export type Trade = Record<string, string | undefined>;

export interface TradeStore extends CubeName {
  readonly store: Schemas['StoreAnswer'];
}

interface TradeInputsProps {
  readonly target: TradeStore;
  readonly label: string;
  readonly trade: Trade;
  readonly faults: readonly Fault[];
  readonly onChange: (trade: Trade) => void;
}

/** An input for each field of the store. */
export function TradeInputs({ target, label, trade, faults, onChange }: TradeInputsProps): ReactNode {
  const levels = levelsOf(useCube(target).data);
  const fields = target.store.fields.filter(({ name }) => name !== target.store.asOfField);
  return (
    <SimpleGrid role="group" aria-label={label} spacing="xs" minColWidth={200}>
      {fields.map(({ name, type }) => {
        const fault = faults.find(({ fieldName }) => fieldName === name);
        const input = { label: name, error: fault && faultText(fault) };
        const value = trade[name];
        const set = (text: string | undefined): void => onChange({ ...trade, [name]: text || undefined });
        if (/^(decimal|integer|double)/.test(type))
          return <AmountInput key={name} {...input} value={value} onChange={set} />;
        if (type === 'string' && levels.includes(name))
          return <MemberInput key={name} {...input} cube={target} value={value ?? ''} onChange={set} />;
        return (
          <TextInput
            key={name}
            {...input}
            type={type === 'date' ? 'date' : 'text'}
            placeholder={type.startsWith('vector') ? 'Such as 120.5;-80;…' : undefined}
            value={value ?? ''}
            onChange={(event) => set(event.target.value)}
          />
        );
      })}
    </SimpleGrid>
  );
}

function MemberInput({
  cube,
  ...input
}: {
  cube: CubeName;
  label: string;
  error?: string;
  value: string;
  onChange: (text: string) => void;
}): ReactNode {
  return <Autocomplete {...input} data={useMemberSearch(cube, input.label, input.value)} />;
}
