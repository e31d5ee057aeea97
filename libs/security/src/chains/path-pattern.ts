import { posix } from 'node:path';
import { unescape } from 'node:querystring';

/** A path as lower-case, decoded segments. The router ignores case and a last slash, so the chains must too. */
export type Segments = readonly string[];

/** The path as the router reads it, and as a file server would, which also resolves `..` and `%2F`. */
export function readingsOf(path: string): [asRoute: Segments, asFile: Segments] {
  const asRoute = split(path).map((segment) => unescape(segment).toLowerCase());
  return [asRoute, split(posix.normalize(`/${asRoute.join('/').replaceAll('\\', '/')}`))];
}

export function matchesPath(patterns: string | readonly string[], path: Segments): boolean {
  return [patterns]
    .flat()
    .some((pattern) =>
      matchesWildcards(split(pattern.toLowerCase()), path, '**', (wanted, segment) =>
        matchesWildcards(wanted, segment, '*', (one, other) => one === other),
      ),
    );
}

function split(path: string): string[] {
  return path.split('/').filter((segment) => segment !== '');
}

/** Goes back only to the last wildcard, so that no path can make it slow, as one can a regular expression. */
function matchesWildcards(
  pattern: ArrayLike<string>,
  items: ArrayLike<string>,
  wildcard: string,
  fits: (wanted: string, item: string) => boolean,
): boolean {
  let [place, at, resumePlace, resumeAt] = [0, 0, -1, 0];
  while (at < items.length) {
    const wanted = pattern[place];
    if (wanted === wildcard) [resumePlace, resumeAt] = [++place, at];
    else if (wanted !== undefined && fits(wanted, items[at] ?? '')) [place, at] = [place + 1, at + 1];
    else if (resumePlace >= 0) [place, at] = [resumePlace, ++resumeAt];
    else return false;
  }
  while (pattern[place] === wildcard) place++;
  return place === pattern.length;
}
