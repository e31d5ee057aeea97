import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  Broadcast,
  Clock,
  ConflictProblem,
  LIVE_SERVERS,
  Problem,
  UnitOfWork,
} from 'countersign/platform/internal';
import { SecuritySettings } from '../settings/security-settings.js';
import { type Answer, openAnswer, sealAnswer } from './kept-answer.js';
import type { RequestIdentity } from './request-identity.js';

/** One try at a request. It holds the key until it is settled. */
export interface Claim extends RequestIdentity {
  readonly attempt: string;
}

interface ClaimRow {
  fingerprint: Buffer;
  attempt: string;
  serverId: number | null;
  isServerLive: boolean | null;
  committed: boolean;
  answer: Buffer | null;
}

/**
 * Who holds each `Idempotency-Key`. The request's own transaction marks its row, so after a crash the row tells
 * whether the work was done.
 */
@Injectable()
export class KeyClaims {
  private readonly running = new Set<string>();

  constructor(
    private readonly settings: SecuritySettings,
    private readonly unit: UnitOfWork,
    private readonly broadcast: Broadcast,
    private readonly clock: Clock,
  ) {}

  /** The right to do the work, or the earlier answer, or nothing while another request holds the key. */
  async claim(identity: RequestIdentity): Promise<Claim | Answer | undefined> {
    await this.forgetExpired();
    const claim = await this.insert(identity);
    if (claim) return claim;
    const runningBefore = new Set(this.running);
    const [row] = await this.unit.query<ClaimRow>(
      `SELECT fingerprint, attempt, committed, answer, server_id AS "serverId",
              server_id IN (${LIVE_SERVERS}) AS "isServerLive"
       FROM idempotency_key WHERE id = $1`,
      [identity.id],
    );
    if (!row) return undefined;
    const isRunning =
      row.serverId === this.broadcast.serverId
        ? runningBefore.has(row.attempt) || this.running.has(row.attempt)
        : row.isServerLive;
    if (!isRunning && !row.answer && !row.committed) {
      await this.releaseUnlessCommitted(identity.id, row.attempt);
      return undefined;
    }
    const isSame = row.fingerprint.equals(identity.fingerprint);
    if (isSame && row.answer) return openAnswer(row.answer, identity.secret);
    if (identity.isRepeatable) {
      if (!isRunning) await this.release(identity.id, row.attempt);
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
  async markCommitted({ id, attempt }: Claim): Promise<void> {
    const [state] = await this.unit.query<{ wrote: boolean }>(
      'SELECT pg_current_xact_id_if_assigned() IS NOT NULL AS wrote',
    );
    if (!state?.wrote) return;
    const marked = await this.unit.query(
      'UPDATE idempotency_key SET committed = true WHERE id = $1 AND attempt = $2 RETURNING attempt',
      [id, attempt],
    );
    if (marked.length === 0) throw new ConflictProblem('A repeat of this request has taken its place.');
  }

  /** Keeps a success. A refusal did nothing, so it frees the key, as does any failure before the commit. */
  async settle({ id, attempt, secret }: Claim, answer: Answer): Promise<void> {
    try {
      if (answer.status >= 400 && answer.status < 500) {
        await this.release(id, attempt);
        return;
      }
      const sealed = answer.status < 400 && answer.body ? sealAnswer(answer, answer.body, secret) : null;
      await this.unit.query(
        'UPDATE idempotency_key SET server_id = NULL, answer = $3 WHERE id = $1 AND attempt = $2',
        [id, attempt, sealed],
      );
    } finally {
      this.running.delete(attempt);
    }
  }

  private async insert(identity: RequestIdentity): Promise<Claim | undefined> {
    const attempt = randomUUID();
    const expiresAt = new Date(this.clock.now().getTime() + this.settings.idempotency.retention);
    let inserted: unknown[] = [];
    // It counts as running before its row can be seen, or a repeat would take it for abandoned.
    this.running.add(attempt);
    try {
      inserted = await this.unit.query(
        `INSERT INTO idempotency_key (id, fingerprint, attempt, server_id, expires_at)
         VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING RETURNING attempt`,
        [identity.id, identity.fingerprint, attempt, this.broadcast.serverId, expiresAt],
      );
    } finally {
      if (inserted.length === 0) this.running.delete(attempt);
    }
    return inserted.length > 0 ? { ...identity, attempt } : undefined;
  }

  private async release(id: Buffer, attempt: string): Promise<void> {
    await this.unit.query('DELETE FROM idempotency_key WHERE id = $1 AND attempt = $2', [id, attempt]);
  }

  private async releaseUnlessCommitted(id: Buffer, attempt: string): Promise<void> {
    await this.unit.query(
      'DELETE FROM idempotency_key WHERE id = $1 AND attempt = $2 AND NOT committed AND answer IS NULL',
      [id, attempt],
    );
  }

  private async forgetExpired(): Promise<void> {
    await this.unit.query(
      `DELETE FROM idempotency_key WHERE id IN
         (SELECT id FROM idempotency_key WHERE expires_at <= $1 FOR UPDATE SKIP LOCKED)`,
      [this.clock.now()],
    );
  }
}

/** The header tells this 409 from those of the route itself, whatever form the route gives its errors. */
function keyConflict(kind: 'other-request' | 'answer-lost', detail: string): Problem {
  return new Problem(409, detail, {}, { 'Idempotency-Conflict': kind });
}
