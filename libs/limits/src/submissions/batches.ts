const BATCH_SIZE = 5000;

/** Parts that are small enough to be encoded as one statement's parameters without stalling other requests. */
export function* batchesOf<Item>(items: readonly Item[]): Generator<readonly Item[]> {
  for (let from = 0; from < items.length; from += BATCH_SIZE) yield items.slice(from, from + BATCH_SIZE);
}
