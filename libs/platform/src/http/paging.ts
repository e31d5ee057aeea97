import { applyDecorators, type Type } from '@nestjs/common';
import { ApiExtraModels, ApiOkResponse, getSchemaPath } from '@nestjs/swagger';
import { InvalidProblem } from '../problems/problem.js';
import { TextField, WholeNumberField } from './fields.js';

export interface Page<Item> {
  readonly items: readonly Item[];
  readonly next: string | null;
}

/** The query of a list. Extend it with the list's filters. */
export class PageQuery {
  @WholeNumberField({ min: 1, max: 10_000, optional: true })
  pageSize: number = 100;

  @TextField({ maxLength: 8192, optional: true, description: 'The `next` of the page before.' })
  cursor?: string;
}

/** Makes a page of up to `pageSize + 1` rows. `keyOf` gives the sort key, after which the next page starts. */
export function pageOf<Row>(
  rows: readonly Row[],
  pageSize: number,
  keyOf: (row: Row) => readonly string[],
): Page<Row> {
  const items = rows.slice(0, pageSize);
  const last = items.at(-1);
  if (rows.length <= pageSize || last === undefined) return { items, next: null };
  return { items, next: Buffer.from(JSON.stringify(keyOf(last))).toString('base64url') };
}

/** The sort key in a cursor, or an empty one for the first page. Each part must match its pattern. */
export function readCursor(cursor: string | undefined, ...patterns: RegExp[]): (string | undefined)[] {
  if (cursor === undefined) return [];
  const key = parseKey(cursor);
  const fits = (pattern: RegExp, at: number): boolean => typeof key[at] === 'string' && pattern.test(key[at]);
  if (key.length === patterns.length && patterns.every(fits)) return key as string[];
  throw new InvalidProblem({
    fieldName: 'cursor',
    reason: 'The cursor is not one that this list gave.',
    action: 'Pass the `next` of the page before, unchanged.',
  });
}

/** Patterns for the parts of a cursor. */
export const CursorPart = { text: /^/, number: /^\d{1,18}$/ } as const;

function parseKey(cursor: string): unknown[] {
  try {
    const key: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    return Array.isArray(key) ? key : [];
  } catch {
    return [];
  }
}

/** Describes a route that answers with a page of `item`, and with `warnings` beside it if it changes them. */
export function ApiPage(item: Type<unknown>, { withWarnings = false } = {}): MethodDecorator {
  const properties = {
    items: { type: 'array', items: { $ref: getSchemaPath(item) } },
    next: { type: 'string', nullable: true },
    ...(withWarnings && { warnings: { type: 'array', items: { type: 'string' } } }),
  };
  return applyDecorators(
    ApiExtraModels(item),
    ApiOkResponse({ schema: { type: 'object', required: Object.keys(properties), properties } }),
  );
}
