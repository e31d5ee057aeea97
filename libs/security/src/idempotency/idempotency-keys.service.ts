import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { BroadcastService, Clock, ConflictProblem, Problem } from 'countersign/platform/internal';
import { SecuritySettings } from '../settings/security-settings.js';
import { IdempotencyKeysRepository } from './idempotency-keys.repository.js';
import { type Answer, openAnswer, sealAnswer } from './kept-answer.js';
import type { RequestIdentity } from './request-identity.service.js';

/** One try at a request. It holds the key until it is settled. */
export interface Claim extends RequestIdentity {
  readonly attempt: string;
}

/**
 * Who holds each `Idempotency-Key`. The request's own transaction marks its row, so after a crash the row tells
 * whether the work was done.
 */
@Injectable()
export class IdempotencyKeysService {
  private readonly running = new Set<string>();

  constructor(
    private readonly settings: SecuritySettings,
    private readonly keys: IdempotencyKeysRepository,
    private readonly broadcast: BroadcastService,
    private readonly clock: Clock,
  ) {}

  /** The right to do the work, or the earlier answer, or nothing while another request holds the key. */
  async claim(identity: RequestIdentity): Promise<Claim | Answer | undefined> {
    const claim = await this.insert(identity);
    if (claim) return claim;
    const runningBefore = new Set(this.running);
    const row = await this.keys.find(identity.id);
    if (!row) return undefined;
    const isRunning =
      row.serverId === this.broadcast.serverId
        ? runningBefore.has(row.attempt) || this.running.has(row.attempt)
        : row.isServerLive;
    if (!isRunning && !row.answer && !row.committed) {
      await this.keys.releaseUnlessCommitted({ id: identity.id, attempt: row.attempt });
      return undefined;
    }
    const isSame = row.fingerprint.equals(identity.fingerprint);
    if (isSame && row.answer) return openAnswer(row.answer, identity.secret);
    if (identity.isRepeatable) {
      if (!isRunning) await this.keys.release({ id: identity.id, attempt: row.attempt });
      return undefined;
    }
    if (!isSame) {
      throw keyConflict(
        'other-request',
        'This Idempotency-Key was used for another address or body, or with other roles. Use a new key.',
      );
    }
    if (isRunning) return undefined;
    throw keyConflict(
      'answer-lost',
      'The request with this Idempotency-Key has changed data, and is not done again. Its answer was lost, or was ' +
        'larger than security.idempotency.max-answer-size. Read what it changed.',
    );
  }

  /** The last step of each of the request's transactions. It stops one whose key has passed to another request. */
  async markCommitted(claim: Claim): Promise<void> {
    if (!(await this.keys.hasTransactionWritten()) || (await this.keys.markCommitted(claim))) return;
    throw new ConflictProblem('A repeat of this request has taken its place.');
  }

  /** Keeps a success. A refusal did nothing, so it frees the key, as does any failure before the commit. */
  async settle(claim: Claim, answer: Answer): Promise<void> {
    try {
      if (answer.status >= 400 && answer.status < 500) {
        await this.keys.release(claim);
        return;
      }
      const sealed =
        answer.status < 400 && answer.body ? sealAnswer(answer, answer.body, claim.secret) : null;
      await this.keys.keepAnswer(claim, sealed);
    } finally {
      this.running.delete(claim.attempt);
    }
  }

  private async insert(identity: RequestIdentity): Promise<Claim | undefined> {
    const attempt = randomUUID();
    const { id, fingerprint } = identity;
    const now = this.clock.now();
    const expiresAt = new Date(now.getTime() + this.settings.idempotency.retention);
    let isInserted = false;
    // It counts as running before its row can be seen, or a repeat would take it for abandoned.
    this.running.add(attempt);
    try {
      const { serverId } = this.broadcast;
      isInserted = await this.keys.insert({ id, fingerprint, attempt, serverId, expiresAt }, now);
    } finally {
      if (!isInserted) this.running.delete(attempt);
    }
    return isInserted ? { ...identity, attempt } : undefined;
  }
}

/** The header tells this 409 from those of the route itself, whatever form the route gives its errors. */
function keyConflict(kind: 'other-request' | 'answer-lost', detail: string): Problem {
  return new Problem(409, detail, {}, { 'Idempotency-Conflict': kind });
}
