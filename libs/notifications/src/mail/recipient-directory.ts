import { Inject, Injectable } from '@nestjs/common';
import {
  AccessService,
  type Caller,
  callerOf,
  PeopleService,
  UserDirectory,
} from 'countersign/security/internal';
import { chooseRecipients } from './choose-recipients.js';

/** Users by name, and workflow groups. The group `G` is held by `ROLE_G`. */
export interface Audience {
  readonly users?: readonly string[];
  readonly groups?: readonly string[];
}

/** Somebody whom mail can reach. Their roles decide what a mail may tell them. */
export interface Recipient extends Caller {
  readonly email: string;
}

/**
 * Finds the addresses behind users and groups.
 *
 * @example
 * class DeskLists extends RecipientDirectory {
 *   async find({ groups = [] }: Audience): Promise<Recipient[]> {
 *     return groups.map((name) => ({ ...callerOf({ name, roles: [`ROLE_${name}`] }), email: `${name}@bank.example` }));
 *   }
 * }
 */
export abstract class RecipientDirectory {
  /** Each recipient once. */
  abstract find(audience: Audience): Promise<readonly Recipient[]>;
}

/** The users of the `UserDirectory` and the people from the identity provider, if they have an address. */
@Injectable()
export class DefaultRecipientDirectory extends RecipientDirectory {
  // These are properties, so that a subclass need not pass them on. An instance made with `new` has neither.
  @Inject(PeopleService) private readonly injectedPeople?: PeopleService;
  @Inject(AccessService) private readonly injectedAccess?: AccessService;

  constructor(private readonly directory: UserDirectory) {
    super();
  }

  async find(audience: Audience): Promise<readonly Recipient[]> {
    const users = await this.directory.list();
    if (this.injectedPeople && this.injectedAccess)
      return chooseRecipients(await this.injectedPeople.listWith(users), audience, this.injectedAccess);
    const roles = new Set(audience.groups?.map((group) => `ROLE_${group}`));
    return users.flatMap((user) => {
      const isWanted = audience.users?.includes(user.name) || user.roles.some((role) => roles.has(role));
      return isWanted && user.email ? [{ ...callerOf(user), email: user.email }] : [];
    });
  }
}
