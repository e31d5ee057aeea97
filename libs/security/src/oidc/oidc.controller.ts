import { Controller, Get, Req, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { NotAllowedProblem, UnknownCallerProblem } from 'countersign/platform/internal';
import type { Request, Response } from 'express';
import { Public } from '../access/route-access.js';
import { Cookies } from '../sessions/cookies.js';
import { Sessions } from '../sessions/sessions.js';
import { LoginThrottle } from '../sign-in/login-throttle.js';
import { returnPath } from '../sign-in/return-path.js';
import { SignInRecord } from '../sign-in/sign-in-record.js';
import { randomSecret } from '../tokens/secrets.js';
import { ClaimMapping } from './claim-mapping.js';
import { CodeFlow } from './code-flow.js';
import { OIDC_CALLBACK_PATH, OIDC_START_PATH, OidcSettings } from './oidc-settings.js';

@ApiTags('Signing in')
@Controller()
@Public()
export class OidcController {
  constructor(
    private readonly settings: OidcSettings,
    private readonly flow: CodeFlow,
    private readonly mapping: ClaimMapping,
    private readonly cookies: Cookies,
    private readonly sessions: Sessions,
    private readonly throttle: LoginThrottle,
    private readonly record: SignInRecord,
  ) {}

  @Get(OIDC_START_PATH)
  @ApiOperation({
    summary: 'Send the browser to the identity provider, and afterwards to returnTo',
    security: [],
  })
  async start(@Req() request: Request, @Res() response: Response): Promise<void> {
    const seed = `${randomSecret()}.${Buffer.from(returnPath(request.query.returnTo)).toString('base64url')}`;
    const url = await this.flow.authorizationUrl(request, seed);
    this.cookies.write(request, 'oidc', seed);
    response.redirect(url);
  }

  @Get(OIDC_CALLBACK_PATH)
  @ApiOperation({ summary: 'Where the identity provider sends the browser back', security: [] })
  async callback(@Req() request: Request, @Res() response: Response): Promise<void> {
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
      await this.record.failed(request, typeof name === 'string' ? name : undefined, 'oidc');
      if (claims)
        throw new NotAllowedProblem('Your account has no role in Countersign. Ask your administrator.');
      throw new UnknownCallerProblem(
        'The identity provider did not confirm the login. Start again at /login.',
      );
    }
    await this.sessions.openForClaims(request, caller, claims);
    response.redirect(303, returnPath(Buffer.from(seed.split('.')[1] ?? '', 'base64url').toString()));
  }
}
