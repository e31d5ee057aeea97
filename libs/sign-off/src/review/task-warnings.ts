import {
  type Drift,
  type FreezeSummary,
  type StaleAdjustments,
  type StaleRecurrence,
} from 'countersign/adjustments/internal';
import type { Waiver } from 'countersign/calendar/internal';

const CHANGES: Readonly<Record<StaleRecurrence['change'], string>> = {
  MISSING: 'missing',
  CHANGED: 'changed on an earlier date',
  WITHDRAWN: 'no longer approved on an earlier date',
};

/** What a freeze lacks. */
export function freezeWarnings({ facts, leftOut, skippedRecurrences }: FreezeSummary): string[] {
  return [
    facts === 0 &&
      leftOut === 0 &&
      'It froze no facts. Check that its feed has arrived, and that its scope is spelt right.',
    leftOut > 0 && `It leaves out ${count(leftOut, 'fact')} of its scope, which another task had frozen.`,
    ...skippedRecurrences.map(({ reason }) => `A recurring adjustment was not applied. ${reason}`),
  ].filter((warning) => warning !== false);
}

export function waiverWarnings(waivers: readonly Waiver[]): string[] {
  return waivers.map(
    ({ store, feed, waivedBy, reason }) =>
      `It was frozen without the feed ${feed} of ${store}, which ${waivedBy} waived: ${reason}`,
  );
}

export function lostAmountWarnings({ lostAmounts = [] }: FreezeSummary): string[] {
  return lostAmounts.map(
    ({ field, facts, since }) =>
      `${field} was blank at the freeze in ${count(facts, 'fact')} that had an amount on ${since}.`,
  );
}

export function recurrenceWarning({ staleRecurrences }: StaleAdjustments): string | undefined {
  const counts = Object.entries(CHANGES).flatMap(([change, words]) => {
    const { length } = staleRecurrences.filter((stale) => stale.change === change);
    return length > 0 ? [`${length} ${words}`] : [];
  });
  return counts.length > 0 ? `Its recurring adjustments are out of date: ${counts.join(', ')}.` : undefined;
}

export function rollOverWarnings({ staleRollOvers }: StaleAdjustments): string[] {
  return [...new Set(staleRollOvers.map(({ sourceDate }) => sourceDate))].map(
    (date) =>
      `The source of its roll-over has changed: the figures that it took from ${date} are no longer the approved ones.`,
  );
}

export function driftWarning({ changed, removed, uncovered }: Drift): string {
  return `The live facts have drifted since its freeze: ${changed} changed, ${removed} removed and ${uncovered} new.`;
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
