import { Injectable } from '@nestjs/common';
import cors from 'cors';
import type { Request, Response } from 'express';
import type { Caller } from '../callers/caller.js';
import { IdentityProvider } from '../oidc/identity-provider.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { PasswordCheck } from '../sign-in/password-check.js';
import { AccessTokens } from '../tokens/access-tokens.js';
import { ConfiguredTokens } from '../tokens/configured-tokens.js';
import { IssuedTokens } from '../tokens/issued-tokens.js';
import { callerOf } from '../users/user-directory.js';
import { MachineToMachineSecurityDsl } from './security-dsl.js';

const EXPOSED_HEADERS = [
  'Content-Disposition',
  'Idempotency-Conflict',
  'Idempotency-Replayed',
  'Location',
  'Preference-Applied',
  'Retry-After',
  'X-Request-Id',
];

@Injectable()
export class DefaultMachineToMachineSecurityDsl extends MachineToMachineSecurityDsl {
  private readonly cors?: ReturnType<typeof cors>;

  constructor(
    { cors: { origins } }: SecuritySettings,
    private readonly accessTokens: AccessTokens,
    private readonly configuredTokens: ConfiguredTokens,
    private readonly issuedTokens: IssuedTokens,
    private readonly passwords: PasswordCheck,
    private readonly provider: IdentityProvider,
  ) {
    super();
    // Cookies are never allowed across origins: a page elsewhere brings a token of its own.
    if (origins.length > 0)
      this.cors = cors({ origin: origins, exposedHeaders: EXPOSED_HEADERS, maxAge: 600 });
  }

  override prepare(request: Request, response: Response): void {
    const isPlainOptions = request.method === 'OPTIONS' && !request.get('Access-Control-Request-Method');
    if (!isPlainOptions) this.cors?.(request, response, () => undefined);
  }

  async authenticate(request: Request): Promise<Caller | undefined> {
    const [, scheme = '', credentials = ''] = /^(\S+) +(.+)$/.exec(request.get('Authorization') ?? '') ?? [];
    switch (scheme.toLowerCase()) {
      case 'bearer':
        return this.provider.claimsToHaveIssued(credentials)
          ? this.provider.identify(credentials)
          : this.accessTokens.identify(request);
      case 'api-token':
        return this.configuredTokens.identify(credentials) ?? this.issuedTokens.identify(credentials);
      case 'basic':
        return this.identifyByPassword(request, Buffer.from(credentials, 'base64').toString());
      default:
        return undefined;
    }
  }

  private async identifyByPassword(request: Request, pair: string): Promise<Caller | undefined> {
    const [, username, password] = /^([^:]{1,255}):(.{0,1024})$/s.exec(pair) ?? [];
    if (username === undefined || password === undefined) return undefined;
    return callerOf(await this.passwords.demand(request, username, password));
  }
}
