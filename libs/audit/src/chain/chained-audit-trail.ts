import { Injectable } from '@nestjs/common';
import {
  type AuditEntry,
  AuditTrail,
  Clock,
  type CopyValue,
  currentRequestId,
  UnitOfWork,
} from 'countersign/platform/internal';
import { ChainRepository } from './chain.repository.js';
import { entryDigest, ORIGIN, sealDigest, type StoredEntry } from './digests.js';

const UNSTORABLE = /\0|\p{Surrogate}/gu;
const UNSEALED = Object.freeze({});

interface WrittenBatch {
  readonly id: string;
  readonly entries: number;
  lastDigest: string;
}

/** Writes each transaction's entries to the hash-chained record, just before it commits. */
@Injectable()
export class ChainedAuditTrail extends AuditTrail {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
    // A subclass may call `super(unit, clock)`.
    private readonly chain: ChainRepository = new ChainRepository(unit),
  ) {
    super();
  }

  record(entries: AuditEntry | readonly AuditEntry[]): void {
    const list = 'action' in entries ? [entries] : entries;
    if (list.length > 0) this.unit.gather(this, list, (gathered) => this.write(gathered));
  }

  recordRefusal(entry: AuditEntry): Promise<void> {
    // Record it after the transaction has ended, so that one connection is never held while waiting for another.
    if (this.unit.isActive) return this.unit.afterEnd(() => this.recordRefusal(entry));
    return this.unit.run(() => Promise.resolve(this.record(entry)));
  }

  private async write(entries: readonly AuditEntry[]): Promise<void> {
    if (entries.length === 0) return;
    const batch = { id: await this.chain.nextBatch(), entries: entries.length, lastDigest: ORIGIN };
    await this.chain.insertEntries(chainedRows(entries, batch, this.clock.now().toISOString()));
    // Register this hook last, so that entries added by other libraries' hooks are chained too.
    this.unit.gather(UNSEALED, [batch], (batches) => this.seal(batches));
  }

  private async seal(batches: readonly WrittenBatch[]): Promise<void> {
    await this.unit.lock('audit-chain');
    for (const { id, entries, lastDigest } of batches) {
      await this.chain.appendSeal(id, entries, (previous = ORIGIN) => sealDigest(previous, lastDigest));
    }
  }
}

/** Hashes each entry as the database takes it, and leaves the last digest in `batch`. */
function chainedRows(entries: readonly AuditEntry[], batch: WrittenBatch, at: string): Iterable<CopyValue[]> {
  const requestId = currentRequestId() ?? null;
  return (function* () {
    for (const [index, entry] of entries.entries()) {
      const stored: StoredEntry = {
        batch: batch.id,
        ordinal: index + 1,
        at,
        objectType: storable(entry.objectType),
        objectId: storable(entry.objectId),
        action: storable(entry.action),
        user: storable(entry.user),
        onBehalfOf: entry.onBehalfOf ? storable(entry.onBehalfOf) : null,
        changes: JSON.stringify(entry.changes ?? {}),
        comment: entry.comment ? storable(entry.comment) : null,
        requestId,
      };
      batch.lastDigest = entryDigest(batch.lastDigest, stored);
      const { ordinal, objectType, objectId, action, user, changes, comment, onBehalfOf } = stored;
      const digest = `\\x${batch.lastDigest}`;
      yield [
        batch.id,
        ordinal,
        at,
        objectType,
        objectId,
        action,
        user,
        changes,
        comment,
        requestId,
        onBehalfOf,
        digest,
      ];
    }
  })();
}

/** The text as PostgreSQL will give it back. Hashing anything else would make a sound record look altered. */
function storable(text: string): string {
  return String(text).replace(UNSTORABLE, '\uFFFD');
}
