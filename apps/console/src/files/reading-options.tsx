import { Group, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';

export type ReadingOptions = Partial<
  Record<'decimal' | 'dateFormat' | 'encoding' | 'sheet' | 'separator', string>
>;

const DETECT = { value: '', label: 'Detect' };

/** How to read a file, where the server should not detect it. */
export function ReadingInputs({
  options,
  onChange,
}: {
  options: ReadingOptions;
  onChange: (options: ReadingOptions) => void;
}): ReactNode {
  const option = (name: keyof ReadingOptions): object => ({
    value: options[name] ?? '',
    onChange: ({ target }: { target: { value: string } }) =>
      onChange({ ...options, [name]: target.value || undefined }),
  });
  return (
    <Group gap="xs" grow>
      <NativeSelect label="Decimal mark" data={[DETECT, 'point', 'comma']} {...option('decimal')} />
      <NativeSelect
        label="Dates"
        data={[DETECT, 'dd/MM/yyyy', 'MM/dd/yyyy', 'dd/MM/yy', 'MM/dd/yy']}
        {...option('dateFormat')}
      />
      <NativeSelect
        label="Separator"
        data={[DETECT, 'comma', 'semicolon', 'tab', 'pipe']}
        {...option('separator')}
      />
      <TextInput label="Encoding" placeholder="Detect" {...option('encoding')} />
      <TextInput label="Sheet" placeholder="Detect" {...option('sheet')} />
    </Group>
  );
}
