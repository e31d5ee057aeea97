import { setImmediate as nextTurn } from 'node:timers/promises';

const TURN_MS = 20;
const ITEMS_BETWEEN_LOOKS = 128;

/** A loop over many items that lets other requests in every few milliseconds. */
export async function forEachInTurns<Item>(
  items: Iterable<Item>,
  visit: (item: Item, index: number) => void,
): Promise<void> {
  let index = 0;
  let turnStarted = performance.now();
  for (const item of items) {
    visit(item, index++);
    if (index % ITEMS_BETWEEN_LOOKS === 0 && performance.now() - turnStarted > TURN_MS) {
      await nextTurn();
      turnStarted = performance.now();
    }
  }
}
