import { Injectable } from '@nestjs/common';
import { OidcSettings } from '../oidc/oidc-settings.js';
import { UserDirectory } from './user-directory.js';

/** The roles that some person has, or can get from the identity provider. */
@Injectable()
export class HeldRoles {
  constructor(
    private readonly users: UserDirectory,
    private readonly oidc: OidcSettings,
  ) {}

  async list(): Promise<ReadonlySet<string>> {
    const users = await this.users.list();
    return new Set([...users.flatMap(({ roles }) => roles), ...Object.values(this.oidc.roles).flat()]);
  }
}
