import { CursorPart, readCursor } from 'countersign/platform/internal';
import type { Bind } from './bind.js';

export const DIRECTIONS = ['asc', 'desc'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/**
 * An SQL expression to sort by. A `number` may be null, and then comes last in either direction. The others may not.
 * An `id` is a short column of text, taken as it is so that its index serves.
 */
export type SortKey =
  | { readonly number: string }
  | { readonly text: string }
  | { readonly serial: string }
  | { readonly id: string };

/** A way to sort a list, and the direction that puts first what needs attention. */
export interface Sort {
  readonly keys: readonly SortKey[];
  readonly direction: Direction;
}

const NUMBER = /^-?(?:\d{1,250}(?:\.\d{1,250})?|Infinity)$/;
/** A cursor holds the keys, so each is cut to a length that an address can carry. */
const LONGEST_TEXT = 300;

interface Term {
  readonly sql: string;
  readonly type: string;
  readonly pattern: RegExp;
}

/** The SQL of a list that is sorted and paged by key. Its last keys must tell every two rows apart. */
export class Ordering {
  private readonly terms: Term[];

  constructor(
    keys: readonly SortKey[],
    private readonly direction: Direction,
  ) {
    this.terms = keys.map((key) => termOf(key, direction));
  }

  /** Selects a row's key, as `sortKey`. */
  get column(): string {
    return `ARRAY[${this.terms.map(({ sql }) => `(${sql})::text`).join(', ')}] AS "sortKey"`;
  }

  get orderBy(): string {
    return this.terms.map(({ sql }) => `${sql} ${this.direction}`).join(', ');
  }

  keyIn(cursor: string | undefined): string[] {
    return readCursor(cursor, ...this.terms.map(({ pattern }) => pattern)) as string[];
  }

  /** Admits the rows that follow a key, or all if it is empty. */
  after(key: readonly string[], bind: Bind): string {
    if (key.length === 0) return 'TRUE';
    const values = this.terms.map(({ type }, at) => `${bind(key[at])}::${type}`);
    const columns = this.terms.map(({ sql }) => sql);
    return `(${columns.join(', ')}) ${this.direction === 'asc' ? '>' : '<'} (${values.join(', ')})`;
  }
}

function termOf(key: SortKey, direction: Direction): Term {
  if ('serial' in key) return { sql: key.serial, type: 'bigint', pattern: CursorPart.number };
  if ('id' in key) return { sql: key.id, type: 'text', pattern: CursorPart.text };
  if ('text' in key)
    return { sql: `left(${key.text}, ${LONGEST_TEXT}) COLLATE "C"`, type: 'text', pattern: CursorPart.text };
  const last = direction === 'asc' ? 'Infinity' : '-Infinity';
  return { sql: `coalesce((${key.number})::numeric, '${last}')`, type: 'numeric', pattern: NUMBER };
}
