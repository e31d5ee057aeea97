import { Anchor, CloseButton, Group, NativeSelect, Stack, TagsInput, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { type CubeName, useMemberSearch } from './member-search';
import { printScope, readScope, type Term } from './scope-text';

const OPERATORS = [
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
        <TermFilter
          key={term.level}
          cube={cube}
          term={term}
          onChange={(changed) => change(terms.map((other) => (other === term ? changed : other)))}
          onRemove={
            required.includes(term.level) ? undefined : () => change(picked.filter((other) => other !== term))
          }
        />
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

function TermFilter(props: {
  cube: CubeName;
  term: Term;
  onChange: (term: Term) => void;
  onRemove?: () => void;
}): ReactNode {
  const { term, onChange, onRemove } = props;
  const [search, setSearch] = useState('');
  const suggestions = useMemberSearch(props.cube, term.level, search);
  const isEmpty = term.members.length === 0;
  return (
    <Group gap="xs" wrap="nowrap">
      <Text w={90} flex="none" truncate>
        {term.level}
      </Text>
      <NativeSelect
        aria-label={`How ${term.level} is narrowed`}
        w={80}
        flex="none"
        data={OPERATORS}
        value={term.operator}
        onChange={({ target }) => onChange({ ...term, operator: target.value as Term['operator'] })}
      />
      <TagsInput
        flex={1}
        aria-label={`Members of ${term.level}`}
        placeholder={isEmpty ? 'Pick a member' : undefined}
        required={isEmpty}
        splitChars={[]}
        isDuplicate={(member, members) => members.includes(member)}
        comboboxProps={{ withinPortal: false, floatingStrategy: 'fixed' }}
        data={suggestions}
        value={[...term.members]}
        searchValue={search}
        onSearchChange={setSearch}
        onChange={(members) => onChange({ ...term, members })}
      />
      <CloseButton
        aria-label={`Do not narrow by ${term.level}`}
        style={{ visibility: onRemove ? undefined : 'hidden' }}
        onClick={onRemove}
      />
    </Group>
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
