import { groupBy } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import { identityOf } from '../callers/identity.js';

export interface User {
  readonly name: string;
  readonly roles: readonly string[];
  readonly email?: string;
  /** The same person's other names, such as at the identity provider. Four eyes counts them all as one. */
  readonly aliases?: readonly string[];
  /** Any text that changes with the password. Tokens and sessions from before the change then end. */
  readonly credentialStamp?: string;
  /** By server, the scopes that the user is confined to, in place of those of their roles. */
  readonly restrictions?: Caller['restrictions'];
}

/**
 * The people who sign in with a password, and those whom mail can reach. The default reads `security.users`.
 *
 * @example
 * class StaffDirectory extends UserDirectory {
 *   find(name: string) { return this.staff.byLogin(name); }
 *   list() { return this.staff.everyone(); }
 *   async verify(name: string, password: string) {
 *     return (await this.staff.bind(name, password)) ? this.find(name) : undefined;
 *   }
 * }
 */
export abstract class UserDirectory {
  /** Asked on every request, so that a removed user or role takes effect at once. Keep it quick. */
  abstract find(name: string): Promise<User | undefined>;

  abstract list(): Promise<readonly User[]>;

  /** The user, if the password is theirs. */
  abstract verify(name: string, password: string): Promise<User | undefined>;

  /**
   * The user who is the same person as one from the identity provider: by name or alias in any case, or else by an
   * address that is theirs alone. Override it if `list` is slow.
   */
  async findPerson(name: string, email?: string): Promise<User | undefined> {
    return indexPeople(await this.list())(name, email);
  }
}

/** The user's name and aliases, in the one spelling. */
export function loginsOf({ name, aliases = [] }: User): string[] {
  return [name, ...aliases].map(identityOf);
}

export function indexPeople(users: readonly User[]): (name: string, email?: string) => User | undefined {
  const byName = new Map(users.flatMap((user) => loginsOf(user).map((login) => [login, user])));
  const byEmail = groupBy(users, (user) => identityOf(user.email ?? ''));
  return (name, email) => {
    const sharers = (email && byEmail.get(identityOf(email))) || [];
    return byName.get(identityOf(name)) ?? (sharers.length === 1 ? sharers[0] : undefined);
  };
}

/** The user as a caller, such as to ask what a mail's recipient may see. */
export function callerOf({ name, roles, email, aliases, restrictions }: User): Caller {
  return {
    name,
    kind: 'person',
    identity: identityOf(name),
    ...(aliases?.length ? { knownAs: aliases.map(identityOf) } : {}),
    roles,
    ...(email && { email }),
    ...(restrictions && { restrictions }),
  };
}
