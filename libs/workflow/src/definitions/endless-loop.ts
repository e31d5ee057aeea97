import { type Element, isWaitState } from './definition.js';

/** An element on a cycle that holds no wait state. Loops by way of signals or errors are caught when they run. */
export function findEndlessLoop(elements: ReadonlyMap<string, Element>): Element | undefined {
  const waiting = new Set<string>();
  for (const element of elements.values()) {
    if (!isWaitState(element)) continue;
    for (let id: string | undefined = element.id; id !== undefined; id = elements.get(id)?.parent)
      waiting.add(id);
  }
  const onPath = new Set<string>();
  const cleared = new Set<string>();
  const visit = (id: string): string | undefined => {
    if (onPath.has(id)) return id;
    if (waiting.has(id) || cleared.has(id)) return undefined;
    onPath.add(id);
    const found = firstFound((elements.get(id)?.outgoing ?? []).map(({ target }) => target));
    onPath.delete(id);
    cleared.add(id);
    return found;
  };
  const firstFound = (ids: Iterable<string>): string | undefined => {
    for (const id of ids) {
      const found = visit(id);
      if (found !== undefined) return found;
    }
    return undefined;
  };
  const found = firstFound(elements.keys());
  return found === undefined ? undefined : elements.get(found);
}
