import { Group, NativeSelect, TagsInput, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { type CubeName, useMemberSearch } from './member-search';
import type { Term } from './scope-text';

export type Operators = readonly { readonly value: Term['operator']; readonly label: string }[];

interface TermInputProps {
  readonly cube: CubeName;
  readonly term: Term;
  readonly operators: Operators;
  readonly onChange: (term: Term) => void;
  /** Ends the row. */
  readonly children?: ReactNode;
}

/** One level of a scope. While it lacks members, it stops its form. */
export function TermInput({ cube, term, operators, onChange, children }: TermInputProps): ReactNode {
  const [search, setSearch] = useState('');
  const suggestions = useMemberSearch(cube, term.level, search, takesMembers(term));
  return (
    <Group gap="xs" wrap="nowrap" align="flex-start">
      <Text w={100} flex="none" pt={5} truncate title={term.level}>
        {term.level}
      </Text>
      <NativeSelect
        aria-label={`How ${term.level} is picked`}
        flex="none"
        data={operators}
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
      {children}
    </Group>
  );
}

function takesMembers({ operator }: Term): boolean {
  return operator !== 'total' && operator !== 'every';
}

export function lacksMembers(term: Term): boolean {
  return takesMembers(term) && term.members.length === 0;
}
