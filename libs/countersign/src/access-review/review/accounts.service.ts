import { Injectable } from '@nestjs/common';
import { SignInsRepository } from 'countersign/audit/internal';
import {
  ApiTokensService,
  type Caller,
  callerOf,
  PeopleService,
  UserDirectory,
} from 'countersign/security/internal';
import type { ReviewEntry } from './access-review.dto.js';

export interface Account extends Pick<
  ReviewEntry,
  'id' | 'kind' | 'source' | 'status' | 'lastUsedAt' | 'expiresAt' | 'issuedBy'
> {
  readonly caller: Caller;
}

/** Every person and token that the product knows. */
@Injectable()
export class AccountsService {
  constructor(
    private readonly users: UserDirectory,
    private readonly people: PeopleService,
    private readonly tokens: ApiTokensService,
    private readonly signIns: SignInsRepository,
  ) {}

  /**
   * A local user who also comes through the identity provider has two accounts. Their roles are not joined, because a
   * restriction in one account would then seem to confine the other.
   */
  async list(): Promise<Account[]> {
    return [...(await this.listUsers()), ...(await this.listProviderPeople()), ...(await this.listTokens())];
  }

  private async listUsers(): Promise<Account[]> {
    const users = await this.users.list();
    const signIns = await this.signIns.latestByPassword(users.map(({ name }) => name));
    return users.map((user) => personAccount(callerOf(user), 'directory', signIns.get(user.name) ?? null));
  }

  private async listProviderPeople(): Promise<Account[]> {
    return (await this.people.list()).flatMap(({ caller, signIns, lastSeenAt }) =>
      lastSeenAt ? [personAccount(signIns.at(-1) ?? caller, 'provider', lastSeenAt)] : [],
    );
  }

  private async listTokens(): Promise<Account[]> {
    return (await this.tokens.listAll()).map(
      ({ id, caller, source, status, lastUsedAt, expiresAt, issuedBy }) => ({
        id: id ?? `${source}:${caller.name}`,
        caller,
        kind: 'token',
        source,
        status,
        lastUsedAt,
        expiresAt,
        issuedBy,
      }),
    );
  }
}

function personAccount(caller: Caller, source: Account['source'], lastUsedAt: Date | null): Account {
  const id = `${source}:${caller.name}`;
  return {
    id,
    caller,
    kind: 'person',
    source,
    status: 'ACTIVE',
    lastUsedAt,
    expiresAt: null,
    issuedBy: null,
  };
}
