import type { Caller } from './caller.js';

/** One spelling for all the ways of writing a name, so that `Maker` and `maker` are one pair of eyes. */
export function identityOf(name: string): string {
  return name.normalize('NFKC').trim().toLowerCase();
}

/** Machines are named `token:…` and `client:…`, and the product is `system`. No person may pass for them. */
export function isReservedName(name: string): boolean {
  return /^(system$|token:|client:)/.test(identityOf(name));
}

/** All that four eyes knows the caller by, in one spelling, with their own identity first. */
export function identitiesOf({ identity, knownAs = [] }: Pick<Caller, 'identity' | 'knownAs'>): string[] {
  return [...new Set([identity, ...knownAs].map(identityOf))];
}
