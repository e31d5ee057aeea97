const BATCH_SIZE = 5000;

/** Parts that are small enough to be encoded as one statement's parameters without stalling other requests. */
export function* batchesOf<Item>(items: readonly Item[]): Generator<readonly Item[]> {
  for (let from = 0; from < items.length; from += BATCH_SIZE) yield items.slice(from, from + BATCH_SIZE);
}

/** The first `count` items of some batches. No further batch is read once it has them. */
export async function firstOf<Item>(batches: AsyncIterable<readonly Item[]>, count: number): Promise<Item[]> {
  const items: Item[] = [];
  for await (const batch of batches) {
    for (const item of batch.slice(0, count - items.length)) items.push(item);
    if (items.length >= count) break;
  }
  return items;
}
