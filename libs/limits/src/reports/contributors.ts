import { type Cube, findLevel, type Level, type Scope } from 'countersign/cube/internal';
import { forEachYielding } from 'countersign/platform/internal';
import { absolute, compare, type Exact, printExact, subtract } from '../rules/exact.js';
import type { Contributor, ContributorChange } from './explain.dto.js';

/** The measure by member. It is null where there are facts but no figure. */
export type Amounts = ReadonlyMap<string, Exact | null>;

const ZERO: Exact = { units: 0n, places: 0 };

/** What a controller would look at next: the level below the place, or else single facts, or else any other. */
export function contributorLevel(cube: Cube, place: Scope): Level | undefined {
  const named = new Set(place.filter(({ totalled }) => !totalled).map(({ level }) => findLevel(cube, level)));
  const summed = place
    .filter(({ totalled, members }) => totalled && members.length > 0)
    .map(({ level }) => findLevel(cube, level));
  const below = cube.dimensions
    .flatMap(({ hierarchies }) => hierarchies)
    .map(({ levels }) => levels[levels.findLastIndex((level) => named.has(level)) + 1 || levels.length]);
  const free = cube.levels.filter(
    (level) =>
      !named.has(level) && level.liveMember === undefined && level.field.name !== cube.store.asOfField,
  );
  const ofFacts = free.filter(({ field }) => cube.store.key.includes(field.column));
  const candidates = named.size === 0 ? [...summed, ...free] : [...summed, ...below, ...ofFacts, ...free];
  return candidates.find((level) => level !== undefined);
}

export async function largestContributors(amounts: Amounts, count: number): Promise<Contributor[]> {
  const top = await largest(amounts.keys(), (member) => amounts.get(member), count);
  return top.map(([member, amount]) => ({ member, value: printExact(amount) }));
}

/** A member that has come or gone counts as having been nothing. */
export async function largestChanges(
  before: Amounts,
  now: Amounts,
  count: number,
): Promise<ContributorChange[]> {
  const changeOf = (member: string): Exact | undefined => {
    const [earlier = ZERO, later = ZERO] = [before.get(member), now.get(member)];
    const change = earlier && later && subtract(later, earlier);
    return change && change.units !== 0n ? change : undefined;
  };
  const text = (amount: Exact | null | undefined): string | null => (amount ? printExact(amount) : null);
  return (await largest(membersOfEither(before, now), changeOf, count)).map(([member, change]) => ({
    member,
    valueBefore: text(before.get(member)),
    value: text(now.get(member)),
    change: printExact(change),
  }));
}

function* membersOfEither(before: Amounts, now: Amounts): Generator<string> {
  yield* now.keys();
  for (const member of before.keys()) if (!now.has(member)) yield member;
}

/** By size whatever the sign, and then by name. Only the best so far are kept, so a million members are never sorted. */
async function largest(
  members: Iterable<string>,
  amountOf: (member: string) => Exact | null | undefined,
  count: number,
): Promise<[string, Exact][]> {
  const best: [string, Exact][] = [];
  const cut = (): void => {
    best.sort(
      ([name, one], [otherName, other]) =>
        compare(absolute(other), absolute(one)) || (name < otherName ? -1 : 1),
    );
    best.splice(count);
  };
  await forEachYielding(members, (member) => {
    const amount = amountOf(member);
    if (amount && best.push([member, amount]) > 2 * count) cut();
  });
  cut();
  return best;
}
