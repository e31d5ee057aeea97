import { Injectable } from '@nestjs/common';
import { groupBy } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import { identityOf } from '../callers/identity.js';
import { ProviderPeopleService, type ProviderPerson } from './provider-people.service.js';
import { SamePersonService } from './same-person.service.js';
import { callerOf, loginsOf, type User, UserDirectory } from './user-directory.js';

export interface Person {
  /** As they would act if they signed in now, as far as is known. It has the roles of all their `signIns`. */
  readonly caller: Caller;
  /** As they act by each way of signing in: as the local user first, and then through the provider. */
  readonly signIns: readonly Caller[];
  /** `provider` is for somebody whom only a login at the identity provider has made known. */
  readonly source: 'directory' | 'provider';
  /** For a `provider`'s person, the ids that tell them from an earlier or later holder of their login. */
  readonly accountIds: readonly string[];
  /** Their last login at the identity provider, or use of its tokens. */
  readonly lastSeenAt: Date | null;
}

/**
 * The people whom the product knows while they are not calling: the local users, and those who had access when they
 * last came through the identity provider, within `security.oidc.remember-for`.
 */
@Injectable()
export class PeopleService {
  constructor(
    private readonly users: UserDirectory,
    private readonly remembered: ProviderPeopleService,
    private readonly samePerson: SamePersonService,
  ) {}

  async list(): Promise<Person[]> {
    return this.listWith(await this.users.list());
  }

  /** These local users, and the provider's people. */
  async listWith(users: readonly User[]): Promise<Person[]> {
    const unclaimed = groupBy(await this.remembered.current(), ({ caller }) => identityOf(caller.name));
    const people: Person[] = [];
    for (const user of users) {
      const logins = loginsOf(user);
      const [seen] = logins.flatMap((login) => unclaimed.get(login) ?? []).sort(latestFirst);
      for (const login of logins) unclaimed.delete(login);
      people.push(await this.localPerson(user, seen));
    }
    for (const seen of [...unclaimed.values()].flat()) people.push(await this.providerPerson(seen));
    return people;
  }

  /** By name or alias, in any case. */
  async find(name: string): Promise<Person | undefined> {
    const user = await this.users.findPerson(name);
    const [seen] = (await this.remembered.current(user ? loginsOf(user) : [identityOf(name)])).sort(
      latestFirst,
    );
    return user ? this.localPerson(user, seen) : seen && this.providerPerson(seen);
  }

  private async providerPerson({ caller: seen, accountIds, lastSeenAt }: ProviderPerson): Promise<Person> {
    const caller = await this.samePerson.complete(seen, { accountIds });
    return { caller, signIns: [caller], source: 'provider', accountIds, lastSeenAt };
  }

  private async localPerson(user: User, seen: ProviderPerson | undefined): Promise<Person> {
    const local = await this.samePerson.complete(callerOf(user));
    if (!seen)
      return { caller: local, signIns: [local], source: 'directory', accountIds: [], lastSeenAt: null };
    const { roles, email, restrictions } = seen.caller;
    const asSeen = callerOf({
      ...user,
      roles,
      email: user.email ?? email,
      restrictions: (restrictions ?? user.restrictions) && { ...restrictions, ...user.restrictions },
    });
    const provided = await this.samePerson.complete(asSeen, { accountIds: seen.accountIds });
    return {
      caller: { ...provided, roles: [...new Set([...user.roles, ...roles])] },
      // A local user with no role is there only to give the person an alias or an address.
      signIns: user.roles.length > 0 ? [local, provided] : [provided],
      source: 'directory',
      accountIds: [],
      lastSeenAt: seen.lastSeenAt,
    };
  }
}

function latestFirst(one: ProviderPerson, other: ProviderPerson): number {
  return other.lastSeenAt.getTime() - one.lastSeenAt.getTime();
}
