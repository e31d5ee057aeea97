import { groupBy } from 'countersign/platform/internal';
import { type AccessService, type Caller, identityOf, type Person } from 'countersign/security/internal';

interface Candidate {
  readonly recipient: Caller & { readonly email: string };
  readonly source: Person['source'];
  /** The groups and the name by which the audience includes them. */
  readonly reasons: readonly string[];
}

/**
 * Each person once, with the roles of one real way of signing in. A local user and a login at the provider that share
 * an address get one mail if either is told all that the other would be. Otherwise each gets their own.
 */
export function chooseRecipients(
  people: readonly Person[],
  { users = [], groups = [] }: { readonly users?: readonly string[]; readonly groups?: readonly string[] },
  access: AccessService,
): Candidate['recipient'][] {
  const named = new Set(users.map(identityOf));
  const reasonsOf = (caller: Caller): string[] => [
    ...groups.filter((group) => access.isInGroup(caller, group)).map((group) => `group ${group}`),
    ...(named.has(identityOf(caller.name)) ? [`user ${caller.name}`] : []),
  ];
  const isToldAll = (one: Candidate, other: Candidate): boolean =>
    other.reasons.every((reason) => one.reasons.includes(reason)) &&
    seesAll(one.recipient, other.recipient, access);

  const candidates = people.flatMap(({ caller: { email }, signIns, source }) => {
    if (!email) return [];
    const ways = signIns
      .map((caller) => ({ recipient: { ...caller, email }, source, reasons: reasonsOf(caller) }))
      .filter(({ reasons }) => reasons.length > 0)
      .sort((one, other) => other.reasons.length - one.reasons.length);
    return withoutCovered(ways, isToldAll).slice(0, 1);
  });
  const replaces = (one: Candidate, other: Candidate): boolean =>
    (one.source === 'provider' || other.source === 'provider') && isToldAll(one, other);
  const byAddress = groupBy(candidates, ({ recipient }) => identityOf(recipient.email));
  const chosen = new Set([...byAddress.values()].flatMap((sharers) => withoutCovered(sharers, replaces)));
  return candidates.filter((candidate) => chosen.has(candidate)).map(({ recipient }) => recipient);
}

/** Of two that cover each other, the earlier stays. */
function withoutCovered<Item>(items: readonly Item[], covers: (one: Item, other: Item) => boolean): Item[] {
  let kept: Item[] = [];
  for (const item of items) {
    if (kept.some((earlier) => covers(earlier, item))) continue;
    kept = [...kept.filter((earlier) => !covers(item, earlier)), item];
  }
  return kept;
}

function seesAll(one: Caller, other: Caller, access: AccessService): boolean {
  const seesLimits = [...access.filters(one)].every(
    ([server, { limits }]) =>
      limits === 'all' || JSON.stringify(limits) === JSON.stringify(access.filter(other, server).limits),
  );
  return seesLimits && access.covers(one, access.withRestrictions(other).restrictions);
}
