import { Injectable } from '@nestjs/common';
import {
  type AuditEntry,
  AuditTrail,
  changesBetween,
  Clock,
  Metrics,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Request } from 'express';
import { Counter } from 'prom-client';
import { RateLimit } from './rate-limit.js';

const MOST_UNCONFIRMED = 10;
const UNCONFIRMED_PERIOD_MS = 15 * 60_000;

/** Writes logins, good and bad, to the audit record. */
@Injectable()
export class SignInAuditService {
  private readonly failures: Counter;
  private readonly unconfirmedEntries: RateLimit;

  constructor(
    private readonly audit: AuditTrail,
    private readonly unit: UnitOfWork,
    metrics: Metrics,
    clock: Clock,
  ) {
    this.unconfirmedEntries = new RateLimit(MOST_UNCONFIRMED, UNCONFIRMED_PERIOD_MS, clock);
    const name = 'countersign_failed_logins_total';
    this.failures = new Counter({ name, help: 'Logins that were refused', registers: [metrics] });
  }

  signedIn(request: Request, name: string, method: 'token' | 'password' | 'oidc'): Promise<void> {
    return this.keep(entryOf(request, name, 'SIGNED_IN', method));
  }

  signedOut(request: Request, name: string): Promise<void> {
    return this.keep(entryOf(request, name, 'SIGNED_OUT'));
  }

  /** Pass no name that is nobody's: it is often a password typed in the wrong field, and the record is for ever. */
  failed(request: Request, name: string | undefined, method: 'password' | 'oidc'): Promise<void> {
    this.failures.inc();
    return this.audit.recordRefusal(entryOf(request, name ?? '(unknown)', 'LOGIN_FAILED', method));
  }

  /** A login that the provider did not confirm. Anybody can cause one, so only an address's first few are recorded. */
  async unconfirmed(request: Request): Promise<void> {
    if (this.unconfirmedEntries.take(request.ip ?? '')) await this.failed(request, undefined, 'oidc');
    else this.failures.inc();
  }

  private keep(entry: AuditEntry): Promise<void> {
    return this.unit.run(() => Promise.resolve(this.audit.record(entry)));
  }
}

function entryOf(request: Request, name: string, action: string, method?: string): AuditEntry {
  const changes = changesBetween(undefined, { address: request.ip, method });
  return { objectType: 'user', objectId: name, action, user: name, changes };
}
