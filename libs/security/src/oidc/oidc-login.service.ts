import { Injectable } from '@nestjs/common';
import { NotAllowedProblem, UnknownCallerProblem } from 'countersign/platform/internal';
import type { Request } from 'express';
import { randomSecret } from '../secrets.js';
import { CookiesService } from '../sessions/cookies.service.js';
import { returnPath } from '../sessions/return-path.js';
import { SessionsService } from '../sessions/sessions.service.js';
import { ProviderCallersService } from '../users/provider-callers.service.js';
import { SignInAuditService } from '../users/sign-in-audit.service.js';
import { CodeFlowService } from './code-flow.service.js';

/** Signs a browser in at the identity provider. Each step returns where the browser goes next. */
@Injectable()
export class OidcLoginService {
  constructor(
    private readonly flow: CodeFlowService,
    private readonly callers: ProviderCallersService,
    private readonly cookies: CookiesService,
    private readonly sessions: SessionsService,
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
    const claims = await this.flow.redeem(request, seed);
    if (!claims) {
      await this.audit.unconfirmed(request);
      throw new UnknownCallerProblem(
        'The identity provider did not confirm the login. Start again at /login.',
      );
    }
    const caller = await this.callers.admit(claims, 'login');
    if (!caller) {
      await this.audit.failed(request, this.callers.nameOf(claims), 'oidc');
      throw new NotAllowedProblem('Your account has no role in Countersign. Ask your administrator.');
    }
    await this.sessions.openForClaims(request, caller, claims);
    return returnPath(Buffer.from(seed.split('.')[1] ?? '', 'base64url').toString());
  }
}
