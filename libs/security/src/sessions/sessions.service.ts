import { Injectable } from '@nestjs/common';
import { Clock, UnitOfWork } from 'countersign/platform/internal';
import type { Request } from 'express';
import type { Caller } from '../callers/caller.js';
import { digestOf, randomSecret } from '../secrets.js';
import { ServerKey } from '../server-key/server-key.js';
import type { Claims } from '../users/claim-mapping.js';
import { SignInAuditService } from '../users/sign-in-audit.service.js';
import type { User } from '../users/user-directory.js';
import { CookiesService } from './cookies.service.js';
import { SessionProofsService } from './session-proofs.service.js';
import type { Proof } from './session.entity.js';
import { SessionsRepository } from './sessions.repository.js';

/** Browser sessions. They are rows, so that every server knows them and a logout truly ends one. */
@Injectable()
export class SessionsService {
  constructor(
    private readonly sessions: SessionsRepository,
    private readonly proofs: SessionProofsService,
    private readonly cookies: CookiesService,
    private readonly key: ServerKey,
    private readonly audit: SignInAuditService,
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  /** Returns the session's CSRF token. */
  openForUser(request: Request, user: User): Promise<string> {
    return this.open(request, user.name, { user: user.name, stamp: this.key.stampOf(user) });
  }

  openForClaims(request: Request, caller: Caller, claims: Claims): Promise<string> {
    return this.open(request, caller.name, { claims });
  }

  isPresented(request: Request): boolean {
    return this.cookies.read(request, 'session') !== undefined;
  }

  async identify(request: Request): Promise<Caller | undefined> {
    if (!this.isPresented(request)) return undefined;
    const session = await this.sessions.findCurrent(this.presentedDigest(request), this.clock.now());
    return session ? this.proofs.callerOf(session.proof) : undefined;
  }

  /** The token that goes with the request's session cookie. Another site can send the cookie, but cannot learn this. */
  csrfToken(request: Request): string | undefined {
    const secret = this.cookies.read(request, 'session');
    return secret && this.csrfTokenOf(secret);
  }

  async close(request: Request, caller: Caller): Promise<void> {
    await this.unit.run(async () => {
      await this.sessions.delete(this.presentedDigest(request));
      await this.audit.signedOut(request, caller.name);
    });
    this.cookies.clear(request, 'session');
  }

  private async open(request: Request, name: string, proof: Proof): Promise<string> {
    const secret = randomSecret();
    const now = this.clock.now();
    const expiresAt = new Date(now.getTime() + this.proofs.lifetimeOf(proof));
    await this.unit.run(async () => {
      await this.sessions.replace(
        this.presentedDigest(request),
        { digest: digestOf(secret), proof, expiresAt },
        now,
      );
      await this.audit.signedIn(request, name, 'claims' in proof ? 'oidc' : 'password');
    });
    this.cookies.write(request, 'session', secret);
    return this.csrfTokenOf(secret);
  }

  private presentedDigest(request: Request): Buffer {
    return digestOf(this.cookies.read(request, 'session') ?? '');
  }

  private csrfTokenOf(secret: string): string {
    return this.key.derive('csrf', secret).toString('base64url');
  }
}
