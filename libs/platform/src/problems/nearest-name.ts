import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 200;

/** A sentence such as ` Did you mean "Desk"?`, or nothing if no known name is close. */
export function suggestNearest(name: string, known: Iterable<string>): string {
  return didYouMean(nearestName(name, known));
}

/** The same sentence, for a nearest name that has been found in another way. */
export function didYouMean(nearest: string | undefined): string {
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}

/** The known name that takes the fewest edits to reach, whatever its case, if any is close. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const wanted = name.slice(0, LONGEST_COMPARED).toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of known) {
    const edits = distance(wanted, candidate.toLowerCase());
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}
