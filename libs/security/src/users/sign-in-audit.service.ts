import { Injectable } from '@nestjs/common';
import {
  type AuditEntry,
  AuditTrail,
  changesBetween,
  Metrics,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Request } from 'express';
import { Counter } from 'prom-client';

/** Writes logins, good and bad, to the audit record. */
@Injectable()
export class SignInAuditService {
  private readonly failures: Counter;

  constructor(
    private readonly audit: AuditTrail,
    private readonly unit: UnitOfWork,
    metrics: Metrics,
  ) {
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

  private keep(entry: AuditEntry): Promise<void> {
    return this.unit.run(() => Promise.resolve(this.audit.record(entry)));
  }
}

function entryOf(request: Request, name: string, action: string, method?: string): AuditEntry {
  const changes = changesBetween(undefined, { address: request.ip, method });
  return { objectType: 'user', objectId: name, action, user: name, changes };
}
