import { type BusinessDate, InvalidProblem, suggestNearest } from 'countersign/platform/internal';
import type { Store } from '../model/model.js';
import type { LoadMode } from './load-listeners.js';
import type { LoadTarget } from './load-source.js';

/** Refuses an order that no file could satisfy. An undated store ignores the date. */
export function loadTarget(
  store: Store,
  { mode = 'replace', asOfDate, feed }: { mode?: LoadMode; asOfDate?: BusinessDate; feed?: string },
): LoadTarget {
  if (mode === 'delete' && store.key.length === 0) {
    throw new InvalidProblem({
      fieldName: 'mode',
      reason: `The store ${store.name} has no key, so its rows cannot be deleted one by one.`,
      action: 'Replace them instead.',
    });
  }
  checkFeed(store, feed);
  return { store, mode, feed, asOfDate: store.asOfField === undefined ? undefined : asOfDate };
}

function checkFeed({ name, feeds }: Store, feed: string | undefined): void {
  if (feed === undefined ? !feeds : feeds?.has(feed)) return;
  if (!feeds) {
    throw new InvalidProblem({
      fieldName: 'feed',
      reason: `The store ${name} has no feeds, so a load cannot name the feed "${feed}".`,
      action: 'Leave it out, or declare the feed in the model.',
    });
  }
  throw new InvalidProblem({
    fieldName: 'feed',
    reason:
      feed === undefined
        ? `The store ${name} has feeds, so a load must name its feed.`
        : `The store ${name} has no feed "${feed}".${suggestNearest(feed, feeds.keys())}`,
    action: `Give one of: ${[...feeds.keys()].join(', ')}.`,
  });
}
