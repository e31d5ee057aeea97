import { setTimeout as pause } from 'node:timers/promises';
import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  Logger,
  type NestInterceptor,
} from '@nestjs/common';
import { OwnEnhancer, OwnRoutesService, Problem, UnitOfWork } from 'countersign/platform/internal';
import type { Request, Response } from 'express';
import { from, lastValueFrom, NEVER, type Observable } from 'rxjs';
import type { Caller } from '../callers/caller.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { type Claim, IdempotencyKeysService } from './idempotency-keys.service.js';
import { type Answer, AnswerCopy } from './kept-answer.js';
import { KEY_HEADER, RequestIdentityService, type RequestIdentity } from './request-identity.service.js';

const CHANGING_METHODS = ['POST', 'PATCH', 'PUT', 'DELETE'];
const FIRST_PAUSE_MS = 10;
const LONGEST_PAUSE_MS = 500;

/** Does a change once for each caller and `Idempotency-Key`, and answers its repeats alike. */
@Injectable()
@OwnEnhancer()
export class IdempotencyInterceptor implements NestInterceptor {
  private readonly logger = new Logger('Idempotency');

  constructor(
    private readonly settings: SecuritySettings,
    private readonly identities: RequestIdentityService,
    private readonly claims: IdempotencyKeysService,
    private readonly unit: UnitOfWork,
    private readonly routes: OwnRoutesService,
  ) {}

  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    if (!this.routes.owns(context)) return next.handle();
    const request = context.switchToHttp().getRequest<Request & { caller?: Caller }>();
    const response = context.switchToHttp().getResponse<Response>();
    const { method, caller } = request;
    if (!CHANGING_METHODS.includes(method) || !caller || request.get(KEY_HEADER) === undefined)
      return next.handle();

    const identity = await this.identities.of(request, caller, context.getHandler());
    if (!identity) return next.handle();
    const outcome = await this.awaitClaim(identity, response);
    if ('attempt' in outcome) return from(this.runOnce(outcome, response, next));
    response
      .status(outcome.status)
      .set(outcome.headers)
      .set('Idempotency-Replayed', 'true')
      .end(outcome.body);
    // Nest would answer again on any value, and fail on an end without one.
    return NEVER;
  }

  private async awaitClaim(identity: RequestIdentity, response: Response): Promise<Claim | Answer> {
    const deadline = performance.now() + this.settings.idempotency.maxWait;
    for (let wait = FIRST_PAUSE_MS; ; wait = Math.min(2 * wait, LONGEST_PAUSE_MS)) {
      const outcome = await this.claims.claim(identity);
      if (outcome) return outcome;
      await pause(wait);
      if (response.closed || performance.now() > deadline) throw stillRunning();
    }
  }

  private async runOnce(claim: Claim, response: Response, next: CallHandler): Promise<unknown> {
    const copy = new AnswerCopy(response, this.settings.idempotency.maxAnswerSize);
    copy.answer
      .then((answer) => this.claims.settle(claim, answer))
      .catch((error: unknown) => this.logger.warn('An answer could not be kept for its repeats.', error));
    try {
      return await this.unit.withCommitStep(
        () => this.claims.markCommitted(claim),
        () => lastValueFrom<unknown>(next.handle()),
      );
    } finally {
      copy.giveUpOnceClosed();
    }
  }
}

function stillRunning(): Problem {
  const bound = 'security.idempotency.max-wait';
  const detail = `The first request with this ${KEY_HEADER} is still running after ${bound}. Repeat it later.`;
  return new Problem(409, detail, { bound }, { 'Retry-After': '5' });
}
