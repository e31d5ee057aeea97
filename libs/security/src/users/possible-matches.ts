import { identityOf } from '../callers/identity.js';
import { idAsIdentity } from './provider-claims.js';
import type { PersonLinks } from './provider-people.repository.js';
import { loginsOf, type User } from './user-directory.js';

/** What a sign-in says of a caller, besides their identity. */
export interface Clues {
  readonly accountIds?: readonly string[];
  /** Logins, addresses and ids. */
  readonly names?: readonly string[];
}

/** Finds what else a person may be known by, among the local users and those whom the provider has made known. */
export class PossibleMatches {
  private readonly usersByName = new Map<string, User[]>();
  private readonly addresses = new Map<string, string>();
  private readonly linksById = new Map<string, PersonLinks[]>();
  /** By local user, the names that can be no other local user's. So two who share a mailbox remain two people. */
  private readonly ownNames = new Map<string, string[]>();

  constructor(users: readonly User[], remembered: readonly PersonLinks[]) {
    for (const user of users) {
      const address = identityOf(user.email ?? '');
      if (address) this.addresses.set(identityOf(user.name), address);
      for (const name of [...loginsOf(user), ...(address ? [address] : [])])
        add(this.usersByName, name, user);
    }
    for (const address of this.addresses.values()) this.giveToSoleMatch([address]);
    for (const links of remembered) {
      for (const id of links.accountIds) add(this.linksById, id, links);
      this.giveToSoleMatch(links.knownAs);
    }
  }

  /** The given names and the remembered ones, with the logins of each local user who has one of them. */
  namesOf(identity: string, email: string | undefined, { accountIds = [], names = [] }: Clues): string[] {
    const address = identityOf(email ?? '');
    // An address that merely repeats the directory's says nothing new.
    const given = address && address !== this.addresses.get(identity) ? [...names, address] : names;
    const remembered = accountIds.flatMap((id) => this.linksById.get(id) ?? []);
    const all = [
      identity,
      ...given.map(identityOf),
      ...remembered.flatMap((links) => [...links.accountIds.map(idAsIdentity), ...links.knownAs]),
    ];
    return [...new Set([...all, ...this.usersNamed(all).flatMap(loginsOf)])].filter(Boolean);
  }

  /** For a local user. Work that was proposed under one of these may hold nothing else to know them by. */
  ownNamesOf(identity: string): readonly string[] {
    return this.ownNames.get(identity) ?? [];
  }

  private usersNamed(names: readonly string[]): User[] {
    return [...new Set(names.flatMap((name) => this.usersByName.get(name) ?? []))];
  }

  private giveToSoleMatch(names: readonly string[]): void {
    const [user, another] = this.usersNamed(names);
    if (user && !another) add(this.ownNames, identityOf(user.name), ...names);
  }
}

function add<Value>(map: Map<string, Value[]>, key: string, ...values: Value[]): void {
  const list = map.get(key);
  if (list) list.push(...values);
  else map.set(key, values);
}
