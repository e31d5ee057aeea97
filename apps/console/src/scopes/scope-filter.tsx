import { Anchor, CloseButton, Group, NativeSelect, Stack, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { CubeName } from './member-search';
import { printScope, readScope, type Term } from './scope-text';
import { type Operators, TermInput } from './term-input';

const OPERATORS: Operators = [
  { value: '=', label: 'is' },
  { value: '<>', label: 'is not' },
];

interface ScopeFilterProps {
  readonly cube: CubeName;
  readonly levels: readonly string[];
  /** Levels that must be narrowed. */
  readonly required?: readonly string[];
  readonly value: string;
  readonly onChange: (scope: string) => void;
}

/** A scope that picks facts. A level that is added and left empty stops its form, so nothing is wider than it looks. */
export function ScopeFilter({ cube, levels, required = [], value, onChange }: ScopeFilterProps): ReactNode {
  const [picked, setPicked] = useState(() => termsOf(value));
  if (!picked) {
    return (
      <TextInput aria-label="Scope as text" value={value} onChange={({ target }) => onChange(target.value)} />
    );
  }
  const lacking = (names: readonly string[]): string[] =>
    names.filter((name) => !picked.some(({ level }) => level === name));
  const terms = [...picked, ...lacking(required).map(emptyTerm)];
  const change = (next: Term[]): void => {
    setPicked(next);
    onChange(printScope(next.filter(({ members }) => members.length > 0)));
  };
  const others = lacking(levels).filter((level) => !required.includes(level));

  return (
    <Stack gap={6}>
      {terms.map((term) => (
        <TermInput
          key={term.level}
          cube={cube}
          term={term}
          operators={OPERATORS}
          onChange={(changed) => change(terms.map((other) => (other === term ? changed : other)))}
        >
          {!required.includes(term.level) && (
            <CloseButton
              aria-label={`Do not narrow by ${term.level}`}
              onClick={() => change(picked.filter((other) => other !== term))}
            />
          )}
        </TermInput>
      ))}
      <Group justify="space-between">
        <NativeSelect
          aria-label="Narrow by a level"
          w={180}
          value=""
          data={[{ value: '', label: 'Narrow by…' }, ...others]}
          onChange={({ target }) => change([...picked, emptyTerm(target.value)])}
        />
        <Anchor component="button" type="button" size="xs" onClick={() => setPicked(undefined)}>
          Write as text
        </Anchor>
      </Group>
    </Stack>
  );
}

function emptyTerm(level: string): Term {
  return { level, operator: '=', members: [] };
}

/** Undefined for a scope that the inputs cannot show. */
function termsOf(scope: string): Term[] | undefined {
  const terms = scope === '' ? [] : readScope(scope);
  const isPlain = terms?.every(({ operator }) => operator === '=' || operator === '<>');
  return isPlain && new Set(terms?.map(({ level }) => level)).size === terms?.length ? terms : undefined;
}
