import type { FactState, Store } from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';

export interface FactsDate {
  /** Null if the store is undated, or has no facts up to the date of the check. */
  readonly factsDate: BusinessDate | null;
  readonly warnings: readonly string[];
  /** Why the check cannot be trusted, if it cannot. */
  readonly doubts: readonly string[];
}

interface Loaded {
  readonly dates: readonly BusinessDate[];
  readonly isEmpty: boolean;
}

/** An empty delivery says that a feed has no positions, so up to the date of the check it counts as loaded. */
export function loadedIn(state: FactState, { name, feeds }: Store, asOfDate: BusinessDate): Loaded {
  const arrival =
    feeds && state.feeds.arrivals.findLast(({ store, date }) => store === name && date <= asOfDate);
  const dates = state.dates(name);
  return {
    dates: arrival ? [...dates, arrival.date].sort() : dates,
    isEmpty: state.partsOf(name).length === 0,
  };
}

/** Positions do not vanish overnight, so a day that has no facts yet starts from the latest one that has. */
export function factsDateOf(
  store: Store,
  loaded: Loaded,
  { asOfDate, wasAskedFor }: { asOfDate: BusinessDate; wasAskedFor: boolean },
): FactsDate {
  const factsDate = loaded.dates.findLast((date) => date <= asOfDate) ?? null;
  const latest = loaded.dates.at(-1) ?? asOfDate;
  const isDated = store.asOfField !== undefined;
  const warnings: string[] = [];
  const doubts: string[] = [];
  if (isDated ? factsDate === null : loaded.isEmpty) {
    const when = isDated ? ` for ${asOfDate} or before` : '';
    doubts.push(`${store.name} has no facts${when}, so these were judged by themselves. Load its positions.`);
  } else if (factsDate !== null && factsDate < asOfDate) {
    warnings.push(
      `${store.name} has no facts for ${asOfDate} yet, so these were added to those of ${factsDate}.`,
    );
  }
  if (latest > asOfDate && !wasAskedFor)
    warnings.push(
      `${store.name} has facts for ${latest}, which were not used: the as-of date is ${asOfDate}.`,
    );
  return { factsDate, warnings, doubts };
}
