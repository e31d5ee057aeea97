import { Body, Controller, Get, HttpCode, Post, Req } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ConflictProblem } from 'countersign/platform/internal';
import type { Request } from 'express';
import { CurrentCaller, Permit, Public } from '../access/route-access.js';
import type { Caller } from '../callers/caller.js';
import { EntitlementsService } from '../entitlements/entitlements.service.js';
import { SessionsService } from '../sessions/sessions.service.js';
import { AccessTokensService } from '../tokens/access-tokens.service.js';
import { PasswordsService } from '../users/passwords.service.js';
import { SignInAuditService } from '../users/sign-in-audit.service.js';
import { callerOf } from '../users/user-directory.js';
import { SignInMethodsService } from './sign-in-methods.service.js';
import { CallerAnswer, Credentials, MethodsAnswer, TokenAnswer } from './sign-in.dto.js';

@ApiTags('Signing in')
@Controller('api/v1/auth')
export class AuthController {
  constructor(
    private readonly passwords: PasswordsService,
    private readonly accessTokens: AccessTokensService,
    private readonly sessions: SessionsService,
    private readonly entitlements: EntitlementsService,
    private readonly audit: SignInAuditService,
    private readonly signInMethods: SignInMethodsService,
  ) {}

  @Post('token')
  @HttpCode(200)
  @Public()
  @ApiOperation({ summary: 'Exchange a password for a bearer token', security: [] })
  @ApiOkResponse({ type: TokenAnswer })
  async token(@Req() request: Request, @Body() { username, password }: Credentials): Promise<TokenAnswer> {
    const user = await this.passwords.demand(request, username, password);
    await this.audit.signedIn(request, user.name, 'token');
    return this.accessTokens.issue(user);
  }

  /** It takes JSON alone, which a form on another site cannot send. */
  @Post('login')
  @HttpCode(200)
  @Public()
  @ApiOperation({ summary: 'Exchange a password for a session cookie', security: [] })
  @ApiOkResponse({ type: CallerAnswer })
  async login(@Req() request: Request, @Body() { username, password }: Credentials): Promise<CallerAnswer> {
    const user = await this.passwords.demand(request, username, password);
    return this.describe(callerOf(user), await this.sessions.openForUser(request, user));
  }

  @Post('logout')
  @HttpCode(204)
  @Permit('self')
  @ApiOperation({ summary: 'End the session' })
  async logout(@Req() request: Request, @CurrentCaller() caller: Caller): Promise<void> {
    if (!this.sessions.isPresented(request)) {
      throw new ConflictProblem('The request has no session to end. A token lasts until it expires.');
    }
    await this.sessions.close(request, caller);
  }

  @Get('me')
  @Permit('self')
  @ApiOperation({ summary: 'Who the caller is, and what they may see and do' })
  @ApiOkResponse({ type: CallerAnswer })
  me(@Req() request: Request, @CurrentCaller() caller: Caller): CallerAnswer {
    return this.describe(caller, this.sessions.csrfToken(request));
  }

  @Get('methods')
  @Public()
  @ApiOperation({ summary: 'The ways to sign in', security: [] })
  @ApiOkResponse({ type: MethodsAnswer })
  methods(): MethodsAnswer {
    return this.signInMethods.describe();
  }

  private describe(caller: Caller, csrfToken: string | undefined): CallerAnswer {
    return {
      name: caller.name,
      kind: caller.kind,
      email: caller.email ?? null,
      roles: caller.roles,
      ...this.entitlements.of(caller),
      csrfToken: csrfToken ?? null,
    };
  }
}
