import type { Bind } from './bind.js';

/** A condition for each filter that is given: the column holds one of its values. */
export function anyOfTerms(filters: Record<string, readonly string[] | undefined>, bind: Bind): string[] {
  return Object.entries(filters).flatMap(([column, values]) =>
    values ? [`${column} = ANY(${bind(values)})`] : [],
  );
}

export function searchTerms(columns: readonly string[], text: string | undefined, bind: Bind): string[] {
  return text
    ? [`strpos(lower(concat_ws(chr(10), ${columns.join(', ')}) COLLATE "default"), lower(${bind(text)})) > 0`]
    : [];
}
