import { TextInput, type TextInputProps } from '@mantine/core';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { formatAmount } from './format-amount';
import { readAmount } from './read-amount';

interface AmountInputProps extends Omit<TextInputProps, 'value' | 'defaultValue' | 'onChange'> {
  /** Plain decimal text. It is undefined while the input is empty or cannot be read. */
  readonly value: string | undefined;
  readonly onChange: (value: string | undefined) => void;
}

/** Takes an amount as the user's locale writes it. Text that it cannot read stops its form. */
export function AmountInput({ value, onChange, error, ...props }: AmountInputProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState<{ text: string; value: string | undefined }>();
  const [hasFocus, setHasFocus] = useState(false);
  const tidy = value === undefined ? '' : formatAmount(value, { places: 'exact' });
  const text = typed && typed.value === value ? typed.text : tidy;
  const example = formatAmount('1250000.5', { places: 'exact' });
  const fault =
    text.trim() !== '' && value === undefined ? `Write a number such as ${example}, or 250k.` : '';
  useEffect(() => input.current?.setCustomValidity(fault), [fault]);

  return (
    <TextInput
      {...props}
      ref={input}
      inputMode="decimal"
      autoComplete="off"
      maxLength={110}
      classNames={{ input: 'figure' }}
      value={text}
      error={(!hasFocus && fault) || error}
      rightSection={tidy !== '' && text !== tidy ? <span className="figure">= {tidy}</span> : undefined}
      rightSectionWidth="auto"
      rightSectionPointerEvents="none"
      rightSectionProps={{ style: { paddingInline: 8 } }}
      onFocus={() => setHasFocus(true)}
      onBlur={() => {
        setHasFocus(false);
        if (!fault) setTyped(undefined);
      }}
      onChange={({ target }) => {
        const read = readAmount(target.value);
        setTyped({ text: target.value, value: read });
        onChange(read);
      }}
    />
  );
}
