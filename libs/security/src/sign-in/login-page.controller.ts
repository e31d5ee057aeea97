import { promisify } from 'node:util';
import { Controller, Get, Post, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { NotAllowedProblem, Problem, validateInput } from 'countersign/platform/internal';
import express, { type Request, type Response } from 'express';
import { Public } from '../access/route-access.js';
import { randomSecret, sameSecret } from '../secrets.js';
import { CookiesService } from '../sessions/cookies.service.js';
import { returnPath } from '../sessions/return-path.js';
import { SessionsService } from '../sessions/sessions.service.js';
import { PasswordsService } from '../users/passwords.service.js';
import { renderLoginPage } from './login-page.js';
import { SignInMethodsService } from './sign-in-methods.service.js';
import { Credentials } from './sign-in.dto.js';

const readForm = promisify(express.urlencoded({ limit: '32kb' }));

/** A plain form, which needs no script and no console. */
@ApiExcludeController()
@Controller('login')
@Public()
export class LoginPageController {
  constructor(
    private readonly passwords: PasswordsService,
    private readonly sessions: SessionsService,
    private readonly cookies: CookiesService,
    private readonly methods: SignInMethodsService,
  ) {}

  @Get()
  show(@Req() request: Request, @Res() response: Response): void {
    this.sendPage(request, response, returnPath(request.query.returnTo));
  }

  @Post()
  async submit(@Req() request: Request, @Res() response: Response): Promise<void> {
    await readForm(request, response);
    const { formToken, returnTo, ...fields } = (request.body ?? {}) as Record<string, unknown>;
    try {
      this.demandOwnForm(request, formToken);
      const { username, password } = validateInput(Credentials, fields);
      await this.sessions.openForUser(request, await this.passwords.demand(request, username, password));
      response.redirect(303, returnPath(returnTo));
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.sendPage(
        request,
        response.status(error.status).set(error.headers),
        returnPath(returnTo),
        error.message,
      );
    }
  }

  /** Else another site could sign the browser in to an account of its own choice. */
  private demandOwnForm(request: Request, formToken: unknown): void {
    const expected = this.cookies.read(request, 'login');
    if (expected && typeof formToken === 'string' && sameSecret(expected, formToken)) return;
    throw new NotAllowedProblem('The form has expired. Sign in again.');
  }

  private sendPage(request: Request, response: Response, returnTo: string, message?: string): void {
    const formToken = this.cookies.read(request, 'login') ?? randomSecret();
    const methods = this.methods.describe();
    this.cookies.write(request, 'login', formToken);
    response
      .set('Cache-Control', 'no-store')
      .send(renderLoginPage({ formToken, returnTo, methods, message }));
  }
}
