import { setImmediate as yieldToOthers } from 'node:timers/promises';

const SLICE_MS = 20;
const ITEMS_BETWEEN_LOOKS = 128;

/** A loop over many items that lets other requests in every few milliseconds. */
export async function forEachYielding<Item>(
  items: Iterable<Item>,
  visit: (item: Item, index: number) => void,
): Promise<void> {
  let index = 0;
  let sliceStarted = performance.now();
  for (const item of items) {
    visit(item, index++);
    if (index % ITEMS_BETWEEN_LOOKS === 0 && performance.now() - sliceStarted > SLICE_MS) {
      await yieldToOthers();
      sliceStarted = performance.now();
    }
  }
}
