import { Anchor, Fieldset, Group, Input, Stack, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { CubeName } from './member-search';
import { printScope, readScope, type Term } from './scope-text';
import { lacksMembers, type Operators, TermInput } from './term-input';

const OPERATORS: Operators = [
  { value: 'total', label: 'Total' },
  { value: '=', label: 'Each of' },
  { value: 'every', label: 'Each member' },
  { value: '<>', label: 'Each, except' },
  { value: '&=', label: 'Total of' },
  { value: '&<>', label: 'Total, except' },
];

interface ScopePickerProps {
  readonly cube: CubeName;
  readonly levels: readonly string[];
  /** Empty until something is picked. */
  readonly value: string;
  readonly error?: string;
  readonly onChange: (scope: string) => void;
}

/** Builds a scope from a cube's members, level by level, or takes it as text. */
export function ScopePicker({ cube, levels, value, error, onChange }: ScopePickerProps): ReactNode {
  const [terms, setTerms] = useState(() => termsOf(value, levels));
  const change = (changed: Term): void => {
    const next = terms?.map((term) => (term.level === changed.level ? changed : term)) ?? [];
    setTerms(next);
    onChange(next.some(lacksMembers) ? '' : printScope(next));
  };
  const fromText = termsOf(value, levels);

  return (
    <Fieldset legend="Scope" p="sm" pt={6}>
      <Stack gap={6}>
        {terms?.map((term) => (
          <TermInput operators={OPERATORS} key={term.level} cube={cube} term={term} onChange={change} />
        )) ?? (
          <TextInput
            aria-label="Scope as text"
            required
            value={value}
            onChange={({ target }) => onChange(target.value)}
          />
        )}
        <Group justify="space-between" wrap="nowrap">
          <Text c="dimmed" size="xs" lineClamp={2}>
            {terms ? value : `The levels are ${levels.join(', ')}.`}
          </Text>
          {(terms ?? fromText) && (
            <Anchor
              component="button"
              type="button"
              size="xs"
              flex="none"
              onClick={() => setTerms(terms ? undefined : fromText)}
            >
              {terms ? 'Write as text' : 'Pick members'}
            </Anchor>
          )}
        </Group>
        {error && <Input.Error role="alert">{error}</Input.Error>}
      </Stack>
    </Fieldset>
  );
}

function termsOf(scope: string, levels: readonly string[]): Term[] | undefined {
  if (scope === '') return levels.map((level) => ({ level, operator: '=', members: [] }));
  const terms = readScope(scope);
  if (!terms?.every(({ level }) => levels.includes(level))) return undefined;
  return levels.map(
    (level) => terms.find((term) => term.level === level) ?? { level, operator: 'total', members: [] },
  );
}
