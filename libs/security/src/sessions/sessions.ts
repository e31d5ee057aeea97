import { Injectable } from '@nestjs/common';
import { Clock, UnitOfWork } from 'countersign/platform/internal';
import type { Request } from 'express';
import type { Caller } from '../callers/caller.js';
import { ClaimMapping, type Claims } from '../oidc/claim-mapping.js';
import { OidcSettings } from '../oidc/oidc-settings.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { SignInRecord } from '../sign-in/sign-in-record.js';
import { digestOf, randomSecret } from '../tokens/secrets.js';
import { ServerKey } from '../tokens/server-key.js';
import { callerOf, type User, UserDirectory } from '../users/user-directory.js';
import { Cookies } from './cookies.js';

/** What was proved at the login. The caller is worked out anew on each request, so changed roles apply at once. */
type Proof = { readonly user: string; readonly stamp: string } | { readonly claims: Claims };

/** Browser sessions. They are rows, so that every server knows them and a logout truly ends one. */
@Injectable()
export class Sessions {
  constructor(
    private readonly settings: SecuritySettings,
    private readonly oidc: OidcSettings,
    private readonly cookies: Cookies,
    private readonly key: ServerKey,
    private readonly users: UserDirectory,
    private readonly mapping: ClaimMapping,
    private readonly record: SignInRecord,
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
    const [session] = await this.unit.query<{ proof: Proof }>(
      'SELECT proof FROM browser_session WHERE digest = $1 AND expires_at > $2',
      [this.presentedDigest(request), this.clock.now()],
    );
    if (!session) return undefined;
    const { proof } = session;
    if ('claims' in proof) return this.oidc.clientId ? this.mapping.callerOf(proof.claims) : undefined;
    const user = await this.users.find(proof.user);
    return user && this.key.stampOf(user) === proof.stamp ? callerOf(user) : undefined;
  }

  /** The token that goes with the request's session cookie. Another site can send the cookie, but cannot learn this. */
  csrfToken(request: Request): string | undefined {
    const secret = this.cookies.read(request, 'session');
    return secret && this.csrfTokenOf(secret);
  }

  async close(request: Request, caller: Caller): Promise<void> {
    await this.unit.run(async () => {
      await this.unit.query('DELETE FROM browser_session WHERE digest = $1', [this.presentedDigest(request)]);
      await this.record.signedOut(request, caller.name);
    });
    this.cookies.clear(request, 'session');
  }

  private async open(request: Request, name: string, proof: Proof): Promise<string> {
    const secret = randomSecret();
    const now = this.clock.now();
    const lifetime = 'claims' in proof ? this.oidc.sessionLifetime : this.settings.session.lifetime;
    await this.unit.run(async () => {
      await this.unit.query(
        `DELETE FROM browser_session WHERE digest IN
           (SELECT digest FROM browser_session WHERE digest = $1 OR expires_at <= $2 FOR UPDATE SKIP LOCKED)`,
        [this.presentedDigest(request), now],
      );
      await this.unit.query('INSERT INTO browser_session (digest, proof, expires_at) VALUES ($1, $2, $3)', [
        digestOf(secret),
        JSON.stringify(proof),
        new Date(now.getTime() + lifetime),
      ]);
      await this.record.signedIn(request, name, 'claims' in proof ? 'oidc' : 'password');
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
