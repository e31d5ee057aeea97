import { randomUUID } from 'node:crypto';
import { identityOf } from '../callers/identity.js';
import type { ProviderAccess, ProviderPersonEntity } from './provider-person.entity.js';

/** Past this many names or ids, the oldest stay. Otherwise somebody could shed a name by changing their address often. */
export const MOST_NAMES = 200;

/** What one login or token says of a person. */
export interface Sighting {
  readonly accountIds: readonly string[];
  readonly knownAs: readonly string[];
  readonly email?: string;
  /** Null if they were refused. */
  readonly access: ProviderAccess | null;
  readonly issuedAt: Date;
}

/**
 * What is remembered after a sighting, given the rows that share an id with it, newest first. Names only add up.
 * Access follows the newest token, so an old token that is still in use undoes no refusal. Somebody who was never let in
 * is not remembered.
 */
export function afterSighting(
  rows: readonly ProviderPersonEntity[],
  sighting: Sighting,
  now: Date,
): ProviderPersonEntity | undefined {
  const [known] = rows;
  const { access, issuedAt } = sighting;
  const identity = access ? identityOf(access.name) : known?.identity;
  if (identity === undefined) return undefined;
  const all = (field: 'accountIds' | 'knownAs'): string[] =>
    [...new Set([...rows, sighting].flatMap((each) => each[field]))].slice(0, MOST_NAMES);
  const links = { accountIds: all('accountIds'), knownAs: all('knownAs'), lastSeenAt: now };
  if (known && issuedAt < known.issuedAt) return { ...known, ...links };
  // Access tokens often have no address.
  const email = sighting.email ?? known?.email ?? null;
  return { id: known?.id ?? randomUUID(), ...links, identity, email, access, issuedAt };
}

/** The remembered roles, after whatever has changed in `security.oidc.roles` since. */
export function rolesNow({ roles, mappedRoles }: ProviderAccess, mappedNow: readonly string[]): string[] {
  if (mappedRoles.length > 0 && mappedNow.length === 0) return [];
  const kept = roles.filter((role) => mappedNow.includes(role) || !mappedRoles.includes(role));
  return [...new Set([...kept, ...mappedNow.filter((role) => !mappedRoles.includes(role))])];
}
