import { Injectable } from '@nestjs/common';
import type { Caller } from '../callers/caller.js';
import { callerOf, UserDirectory } from './user-directory.js';

export interface Person {
  /** As they would act if they signed in now, as far as is known. */
  readonly caller: Caller;
  /** `provider` is for somebody whom only a login at the identity provider has made known. */
  readonly source: 'directory' | 'provider';
  /** Their last login at the identity provider. */
  readonly lastSeenAt: Date | null;
}

/** The people whom the product knows while they are not calling. */
@Injectable()
export class PeopleService {
  constructor(private readonly users: UserDirectory) {}

  async list(): Promise<Person[]> {
    return (await this.users.list()).map((user) => ({
      caller: callerOf(user),
      source: 'directory',
      lastSeenAt: null,
    }));
  }

  /** By name or alias, in any case. */
  async find(name: string): Promise<Person | undefined> {
    const user = await this.users.findPerson(name);
    return user && { caller: callerOf(user), source: 'directory', lastSeenAt: null };
  }
}
