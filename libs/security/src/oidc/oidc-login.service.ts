import { Injectable } from '@nestjs/common';
import { NotAllowedProblem, UnknownCallerProblem } from 'countersign/platform/internal';
import type { Request } from 'express';
import { randomSecret } from '../secrets.js';
import { CookiesService } from '../sessions/cookies.service.js';
import { returnPath } from '../sessions/return-path.js';
import { SessionsService } from '../sessions/sessions.service.js';
import { OidcSettings } from '../settings/oidc-settings.js';
import { ClaimMapping } from '../users/claim-mapping.js';
import { LoginThrottleService } from '../throttle/login-throttle.service.js';
import { SignInAuditService } from '../users/sign-in-audit.service.js';
import { CodeFlowService } from './code-flow.service.js';

/** Signs a browser in at the identity provider. Each step returns where the browser goes next. */
@Injectable()
export class OidcLoginService {
  constructor(
    private readonly settings: OidcSettings,
    private readonly flow: CodeFlowService,
    private readonly mapping: ClaimMapping,
    private readonly cookies: CookiesService,
    private readonly sessions: SessionsService,
    private readonly throttle: LoginThrottleService,
    private readonly audit: SignInAuditService,
  ) {}

  async start(request: Request): Promise<string> {
    const seed = `${randomSecret()}.${Buffer.from(returnPath(request.query.returnTo)).toString('base64url')}`;
    const url = await this.flow.authorizationUrl(request, seed);
    this.cookies.write(request, 'oidc', seed);
    return url;
  }

  async finish(request: Request): Promise<string> {
    const seed = this.cookies.read(request, 'oidc');
    if (!seed || !this.flow.isAnswerTo(request, seed)) {
      throw new UnknownCallerProblem('This browser did not begin this login. Start again at /login.');
    }
    this.cookies.clear(request, 'oidc');
    // No account is known yet, so the address stands for one.
    const address = request.ip ?? '';
    const claims = await this.throttle.attempt(`client:${address}`, address, () =>
      this.flow.redeem(request, seed),
    );
    const caller = claims && (await this.mapping.callerOf(claims));
    if (!claims || !caller) {
      const name = claims?.[this.settings.usernameClaim] ?? claims?.sub;
      await this.audit.failed(request, typeof name === 'string' ? name : undefined, 'oidc');
      if (claims)
        throw new NotAllowedProblem('Your account has no role in Countersign. Ask your administrator.');
      throw new UnknownCallerProblem(
        'The identity provider did not confirm the login. Start again at /login.',
      );
    }
    await this.sessions.openForClaims(request, caller, claims);
    return returnPath(Buffer.from(seed.split('.')[1] ?? '', 'base64url').toString());
  }
}
