import { Injectable } from '@nestjs/common';
import { linkTo, NotAllowedProblem, type Problem } from 'countersign/platform/internal';
import type { Request } from 'express';
import type { Caller } from '../callers/caller.js';
import { sameSecret } from '../secrets.js';
import { SessionsService } from '../sessions/sessions.service.js';
import { HumanToMachineSecurityDsl, redirection } from './security-dsl.js';

const SAFE_METHODS = ['GET', 'HEAD', 'OPTIONS'];

@Injectable()
export class DefaultHumanToMachineSecurityDsl extends HumanToMachineSecurityDsl {
  constructor(private readonly sessions: SessionsService) {
    super();
  }

  recognises(request: Request): boolean {
    return !request.get('Authorization') && this.sessions.isPresented(request);
  }

  async authenticate(request: Request): Promise<Caller | undefined> {
    const caller = await this.sessions.identify(request);
    if (!caller || SAFE_METHODS.includes(request.method)) return caller;
    const expected = this.sessions.csrfToken(request);
    if (expected && sameSecret(expected, request.get('X-CSRF-Token') ?? '')) return caller;
    throw new NotAllowedProblem(
      'A change needs the header X-CSRF-Token, with the csrfToken that auth/me gives.',
    );
  }

  /** A script cannot use a login page, so a call to the API gets 401. */
  override challenge(request: Request): Problem {
    const isScript = /\/api\/v\d/i.test(request.path) || request.accepts('html', 'json') === 'json';
    if (isScript) return super.challenge(request);
    return redirection(linkTo(`/login?returnTo=${encodeURIComponent(request.originalUrl)}`));
  }
}
