import { type Caller, identitiesOf, identityOf } from 'countersign/security/internal';

/** For a bar: a possible match counts. Stored identities may be in any spelling. */
export function mayBeAmong(person: Pick<Caller, 'identity' | 'knownAs'>, stored: readonly string[]): boolean {
  if (stored.length === 0) return false;
  const identities = identitiesOf(person);
  return stored.some((identity) => identities.includes(identityOf(identity)));
}

/** For a grant: only the person's own identity counts, in any spelling. */
export function isAmong({ identity }: Pick<Caller, 'identity'>, stored: readonly string[]): boolean {
  return stored.some((other) => identityOf(other) === identityOf(identity));
}
