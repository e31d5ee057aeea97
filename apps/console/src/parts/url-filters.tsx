import { TextInput } from '@mantine/core';
import { useDebouncedCallback, useHotkeys } from '@mantine/hooks';
import { Search } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { useSearchParams } from 'react-router';
import type { Sorting } from './data-table';

export type Filters<Name extends string> = Partial<Record<Name, string>>;
export type SetFilters<Name extends string> = (changes: Partial<Record<Name, string | null>>) => void;

/** State that is kept in the address, so that a view can be reloaded and shared. An empty value removes its name. */
export function useUrlFilters<Name extends string>(...names: Name[]): [Filters<Name>, SetFilters<Name>] {
  const [parameters, setParameters] = useSearchParams();
  const filters = Object.fromEntries(names.map((name) => [name, parameters.get(name) || undefined]));
  const setFilters: SetFilters<Name> = (changes) => {
    const next = new URLSearchParams(location.search);
    for (const [name, value] of Object.entries<string | null | undefined>(changes)) {
      if (value) next.set(name, value);
      else next.delete(name);
    }
    setParameters(next, { replace: true });
  };
  return [filters as Filters<Name>, setFilters];
}

/** A table's sort, kept in the address. */
export function useUrlSorting(byDefault: Sorting): Sorting & { onChange: (sorting: Sorting) => void } {
  const [{ sort = byDefault.sort, order }, onChange] = useUrlFilters('sort', 'order');
  return { sort, order: order === 'asc' || order === 'desc' ? order : byDefault.order, onChange };
}

/** A filter that the API takes as a list. */
export function listOf<Value extends string = string>(value: string | undefined): Value[] | undefined {
  return value === undefined ? undefined : [value as Value];
}

/** Searches once the typing pauses. The key / leads to it. */
export function SearchInput(props: {
  label: string;
  value: string | undefined;
  onChange: (text: string) => void;
}): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [typing, setTyping] = useState<string>();
  const search = useDebouncedCallback((text: string) => props.onChange(text.trim()), 250);
  useHotkeys([['/', () => input.current?.focus()]]);
  return (
    <TextInput
      ref={input}
      type="search"
      w={250}
      maxLength={255}
      aria-label={props.label}
      placeholder={props.label}
      leftSection={<Search size={14} />}
      value={typing ?? props.value ?? ''}
      onBlur={() => {
        search.flush();
        setTyping(undefined);
      }}
      onChange={({ target }) => {
        setTyping(target.value);
        search(target.value);
      }}
    />
  );
}
