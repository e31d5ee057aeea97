import { Injectable } from '@nestjs/common';
import type { Caller } from '../callers/caller.js';
import { ServerKey } from '../server-key/server-key.js';
import { OidcSettings } from '../settings/oidc-settings.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { ProviderCallersService } from '../users/provider-callers.service.js';
import type { Claims } from '../users/provider-claims.js';
import { SamePersonService } from '../users/same-person.service.js';
import { callerOf, UserDirectory } from '../users/user-directory.js';
import type { Proof } from './session.entity.js';

/** Says whom a session's proof stands for at present, and for how long it counts. */
@Injectable()
export class SessionProofsService {
  constructor(
    private readonly settings: SecuritySettings,
    private readonly oidc: OidcSettings,
    private readonly key: ServerKey,
    private readonly users: UserDirectory,
    private readonly provided: ProviderCallersService,
    private readonly samePerson: SamePersonService,
  ) {}

  async callerOf(proof: Proof): Promise<Caller | undefined> {
    if ('claims' in proof)
      return this.oidc.clientId ? this.provided.resume(proof.claims as Claims) : undefined;
    const user = await this.users.find(proof.user);
    return user && this.key.stampOf(user) === proof.stamp
      ? this.samePerson.complete(callerOf(user))
      : undefined;
  }

  lifetimeOf(proof: Proof): number {
    return 'claims' in proof ? this.oidc.sessionLifetime : this.settings.session.lifetime;
  }
}
