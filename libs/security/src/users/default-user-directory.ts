import { Injectable } from '@nestjs/common';
import { hash, verify } from '@node-rs/argon2';
import { sameSecret } from '../secrets.js';
import { ServerKey } from '../server-key/server-key.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { indexPeople, type User, UserDirectory } from './user-directory.js';

interface Account {
  readonly user: User;
  readonly password?: string;
  readonly passwordHash?: string;
}

/** An argon2id hash, for a user's `password-hash`. */
export function hashPassword(password: string): Promise<string> {
  return hash(password);
}

/** The users of `security.users`. One with no password only receives mail, or signs in at the identity provider. */
@Injectable()
export class DefaultUserDirectory extends UserDirectory {
  private readonly accounts = new Map<string, Account>();
  private readonly decoyHash?: string;
  private readonly personNamed: ReturnType<typeof indexPeople>;

  constructor(settings: SecuritySettings, key: ServerKey) {
    super();
    for (const [name, { password, passwordHash, ...details }] of Object.entries(settings.users)) {
      const credentialStamp = key.derive('password', name, passwordHash ?? password ?? '').toString('hex');
      this.accounts.set(name, { user: { name, ...details, credentialStamp }, password, passwordHash });
      this.decoyHash ??= passwordHash;
    }
    this.personNamed = indexPeople([...this.accounts.values()].map(({ user }) => user));
  }

  override findPerson(name: string, email?: string): Promise<User | undefined> {
    return Promise.resolve(this.personNamed(name, email));
  }

  find(name: string): Promise<User | undefined> {
    return Promise.resolve(this.accounts.get(name)?.user);
  }

  list(): Promise<readonly User[]> {
    return Promise.resolve([...this.accounts.values()].map(({ user }) => user));
  }

  async verify(name: string, password: string): Promise<User | undefined> {
    const account = this.accounts.get(name);
    if (account?.passwordHash)
      return (await verify(account.passwordHash, password)) ? account.user : undefined;
    if (sameSecret(account?.password ?? '', password) && account?.password) return account.user;
    // Every refusal costs one hash, so that its time does not tell which names exist.
    if (this.decoyHash) await verify(this.decoyHash, password);
    return undefined;
  }
}
