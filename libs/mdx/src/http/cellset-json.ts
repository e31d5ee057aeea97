import { setImmediate as nextTurn } from 'node:timers/promises';
import { Decimal } from 'countersign/platform/internal';
import type { Cell, Cellset } from '../queries/cellset.js';

const ITEMS_AT_ONCE = 5000;

/** A cellset's JSON, a piece at a time. Its numbers keep every digit, which `JSON.stringify` cannot do. */
export async function* cellsetJson({ cube, axes, cells, unsignedFacts }: Cellset): AsyncIterable<string> {
  yield `${JSON.stringify({ cube, unsignedFacts }).slice(0, -1)},"axes":[`;
  for (const [at, { id, hierarchies, positions }] of axes.entries()) {
    yield `${at > 0 ? ',' : ''}{"id":${id},"hierarchies":${JSON.stringify(hierarchies)},"positions":[`;
    yield* listed(positions, (position) => JSON.stringify(position));
    yield ']}';
  }
  yield '],"cells":[';
  yield* listed(cells, cellJson);
  yield ']}';
}

function cellJson({ ordinal, value, formattedValue }: Cell): string {
  const exact = value instanceof Decimal ? value.toFixed() : JSON.stringify(value);
  return `{"ordinal":${ordinal},"value":${exact},"formattedValue":${JSON.stringify(formattedValue)}}`;
}

/** The inside of a JSON list. */
export async function* listed<Item>(
  items: readonly Item[],
  print: (item: Item) => string,
): AsyncIterable<string> {
  for (let from = 0; from < items.length; from += ITEMS_AT_ONCE) {
    yield (
      (from > 0 ? ',' : '') +
      items
        .slice(from, from + ITEMS_AT_ONCE)
        .map(print)
        .join(',')
    );
    await nextTurn();
  }
}
