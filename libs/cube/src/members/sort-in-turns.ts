import { setImmediate as nextTurn } from 'node:timers/promises';
import { forEachYielding } from 'countersign/platform/internal';

const SORTED_AT_ONCE = 16_384;

/** A stable sort that lets other requests in while it works. */
export async function sortInTurns<Item>(
  items: readonly Item[],
  compare: (one: Item, other: Item) => number,
): Promise<Item[]> {
  if (items.length <= SORTED_AT_ONCE) return items.toSorted(compare);
  await nextTurn();
  const half = items.length >> 1;
  const left = await sortInTurns(items.slice(0, half), compare);
  await nextTurn();
  const right = await sortInTurns(items.slice(half), compare);
  const merged: Item[] = [];
  let [nextLeft, nextRight] = [0, 0];
  await forEachYielding(items, () => {
    const [one, other] = [left[nextLeft] as Item, right[nextRight] as Item];
    const takesLeft = nextRight === right.length || (nextLeft < left.length && compare(one, other) <= 0);
    merged.push(takesLeft ? one : other);
    if (takesLeft) nextLeft++;
    else nextRight++;
  });
  return merged;
}
