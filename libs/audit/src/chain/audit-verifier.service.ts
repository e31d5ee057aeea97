import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import type { AuditHeadEntity } from './audit-head.entity.js';
import { type ChainFault, ChainWalk } from './chain-walk.js';
import { ChainRepository } from './chain.repository.js';
import { entryId, ORIGIN } from './digests.js';

const MAX_OPENINGS = 100;

export interface Verification {
  readonly intact: boolean;
  /** How many entries were found sound, in the transactions before any fault. */
  readonly entries: number;
  /** The digest of the whole record, to keep elsewhere. A record that is not intact has none. */
  readonly head: string | null;
  readonly fault: ChainFault | null;
}

/** Recomputes the whole chain from what the database holds now. */
@Injectable()
export class AuditVerifierService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly chain: ChainRepository,
  ) {}

  /** Given the head of an earlier verification, it also finds a record that was written anew with its kept head. */
  verify(earlierHead?: string): Promise<Verification> {
    const check = async (): Promise<Verification> => {
      const walk = new ChainWalk(earlierHead);
      const kept = await this.openWalk();
      for (let rows; !walk.fault && (rows = await this.chain.fetchWalk()).length > 0;) {
        for (const row of rows)
          walk.step(row.seal, row.batch === null ? undefined : { ...row, batch: row.batch });
      }
      walk.finishBatch();
      await this.chain.closeWalk();
      const fault =
        walk.fault ??
        (await this.firstUnsealed()) ??
        lostEnd(kept, walk) ??
        (walk.metEarlierHead ? null : CUT_OFF);
      return { intact: !fault, entries: walk.entries, head: fault ? null : walk.head, fault };
    };
    // Joining the caller's transaction is safe: each check is one statement, and `openWalk` pairs the head with the walk.
    return this.unit.isActive ? check() : this.unit.inSnapshot(check);
  }

  /** Opens the walk, and gives the head that was kept at that moment. Outside a snapshot, a commit may come between. */
  private async openWalk(): Promise<AuditHeadEntity | null> {
    for (let opening = 1; ; opening++) {
      const kept = await this.chain.keptHead();
      await this.chain.openWalk();
      if ((await this.chain.keptHead())?.position === kept?.position || opening === MAX_OPENINGS) return kept;
      await this.chain.closeWalk();
    }
  }

  private async firstUnsealed(): Promise<ChainFault | undefined> {
    const entry = await this.chain.firstUnsealed();
    return (
      entry && { kind: 'INSERTED', entryId: entryId(entry), detail: `Entry ${entryId(entry)} has no seal.` }
    );
  }
}

function lostEnd(kept: AuditHeadEntity | null, walk: ChainWalk): ChainFault | undefined {
  if (kept && (kept.digest?.toString('hex') ?? ORIGIN) === walk.head) return undefined;
  const detail = kept
    ? `The record does not end with transaction ${kept.position}, the last that was sealed: it was cut off or emptied.`
    : 'The table audit_head has been emptied, so it is not known where the record should end.';
  return { kind: 'CUT_OFF', entryId: null, detail };
}

const CUT_OFF: ChainFault = {
  kind: 'CUT_OFF',
  entryId: null,
  detail: 'The record never reaches the earlier head: its end was cut off, or it was written anew.',
};
