import { Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import type { Caller } from '../callers/caller.js';
import { IdentityProviderService } from '../oidc/identity-provider.service.js';
import { OidcSettings } from '../settings/oidc-settings.js';
import { ProviderCallersService } from '../users/provider-callers.service.js';
import { AuthorizationHeaderStrategy } from './authorization-header.strategy.js';
import { unregistered } from './passport.js';

/** The identity provider's access tokens. */
@Injectable()
export class OidcBearerStrategy extends unregistered(
  PassportStrategy(AuthorizationHeaderStrategy, 'countersign-oidc'),
) {
  constructor(
    private readonly settings: OidcSettings,
    private readonly provider: IdentityProviderService,
    private readonly callers: ProviderCallersService,
  ) {
    super('bearer');
  }

  async validate(token: string): Promise<Caller | undefined> {
    const { audience } = this.settings;
    if (!audience || !this.provider.claimsToHaveIssued(token)) return undefined;
    const claims = await this.provider.verify(token, audience);
    return claims && this.callers.admit(claims, 'token');
  }
}
