import {
  Anchor,
  Fieldset,
  Group,
  Input,
  NativeSelect,
  Stack,
  TagsInput,
  Text,
  TextInput,
} from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { type CubeName, useMemberSearch } from './member-search';
import { printScope, readScope, type Term } from './scope-text';

const CHOICES: readonly { value: Term['operator']; label: string }[] = [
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
        {terms?.map((term) => <TermPicker key={term.level} cube={cube} term={term} onChange={change} />) ?? (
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

function TermPicker({
  cube,
  term,
  onChange,
}: {
  cube: CubeName;
  term: Term;
  onChange: (term: Term) => void;
}): ReactNode {
  const [search, setSearch] = useState('');
  const suggestions = useMemberSearch(cube, term.level, search, takesMembers(term));
  return (
    <Group gap="xs" wrap="nowrap" align="flex-start">
      <Text w={100} flex="none" pt={5} truncate>
        {term.level}
      </Text>
      <NativeSelect
        aria-label={`How ${term.level} is picked`}
        w={130}
        data={CHOICES}
        value={term.operator}
        onChange={({ target }) => onChange({ ...term, operator: target.value as Term['operator'] })}
      />
      {takesMembers(term) && (
        <TagsInput
          flex={1}
          aria-label={`Members of ${term.level}`}
          placeholder={lacksMembers(term) ? 'Search, or type a new member' : undefined}
          required={lacksMembers(term)}
          splitChars={[]}
          isDuplicate={(member, members) => members.includes(member)}
          data={suggestions}
          value={[...term.members]}
          searchValue={search}
          onSearchChange={setSearch}
          onChange={(members) => onChange({ ...term, members })}
        />
      )}
    </Group>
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

function takesMembers({ operator }: Term): boolean {
  return operator !== 'total' && operator !== 'every';
}

function lacksMembers(term: Term): boolean {
  return takesMembers(term) && term.members.length === 0;
}
