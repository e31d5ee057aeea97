import { CursorPart, type Page, pageOf, type PageQuery, readCursor } from 'countersign/platform/internal';

/** One page of a list that is at hand whole. */
export function pageWithin<Item>(all: readonly Item[], { pageSize, cursor }: PageQuery): Page<Item> {
  const from = Number(readCursor(cursor, CursorPart.number)[0] ?? 0);
  return pageOf(all.slice(from, from + pageSize + 1), pageSize, () => [String(from + pageSize)]);
}
