import { Injectable } from '@nestjs/common';
import { type Caller, callerOf, UserDirectory } from 'countersign/security/internal';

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

/** The users of the `UserDirectory` who have an address. */
@Injectable()
export class DefaultRecipientDirectory extends RecipientDirectory {
  constructor(private readonly directory: UserDirectory) {
    super();
  }

  async find({ users = [], groups = [] }: Audience): Promise<readonly Recipient[]> {
    const wanted = new Set(groups.map((group) => `ROLE_${group}`));
    return (await this.directory.list()).flatMap((user) => {
      const isWanted = users.includes(user.name) || user.roles.some((role) => wanted.has(role));
      return isWanted && user.email ? [{ ...callerOf(user), email: user.email }] : [];
    });
  }
}
