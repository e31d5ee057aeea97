import { Injectable } from '@nestjs/common';
import { AuditTrail, changesBetween, Clock, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { FreezeRecords } from '../freezes/freeze-records.js';
import { RollOvers } from '../locations/roll-overs.js';
import { LedgerDrafts } from './ledger-drafts.js';
import { isInForce } from './ledger-entry.js';
import { Ledger } from './ledger.js';
import { Recurrences } from './recurrences.js';
import type { StaleAdjustments, StaleRecurrence, StaleRollOver } from './stale-adjustments.js';

/** Keeps a frozen target's ledger true to the other dates that it draws on. Permissions are the caller's to check. */
@Injectable()
export class LedgerUpkeep {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly freezes: FreezeRecords,
    private readonly ledger: Ledger,
    private readonly drafts: LedgerDrafts,
    private readonly recurrences: Recurrences,
    private readonly rollOvers: RollOvers,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {}

  /** What has changed on earlier dates since the target took from them. It asks no engine. */
  stale(targetId: string): Promise<StaleAdjustments> {
    return this.unit.snapshot(async () => {
      const [freeze] = await this.freezes.byIds([targetId]);
      if (!freeze || freeze.cancelled) return { staleRecurrences: [], staleRollOvers: [] };
      const entries = await this.ledger.entries(targetId);
      const staleRecurrences: StaleRecurrence[] = (await this.recurrences.changesIn(freeze, entries)).map(
        ({ origin, change }) => ({ recursFrom: origin, change }),
      );
      const staleRollOvers: StaleRollOver[] = [];
      for (const entry of entries.filter((each) => isInForce(each) && each.claimsFacts)) {
        const sourceDate = await this.rollOvers.changedSource(freeze, entry);
        if (sourceDate) staleRollOvers.push({ adjustmentId: entry.id, sourceDate });
      }
      return { staleRecurrences, staleRollOvers };
    });
  }

  /** Computes every adjustment again on the same frozen facts, with the recurrences and roll-over sources of now. */
  refresh(targetId: string, caller: Caller): Promise<void> {
    return this.unit.run(async () => {
      const draft = await this.drafts.open(await this.freezes.lockUnapproved(targetId));
      await this.drafts.commit(draft, caller, await this.recurrences.bringUpToDate(draft, caller));
    });
  }

  /** Deletes the target's adjustments and frees its facts for other targets. Its frozen rows stay readable. */
  cancel(targetId: string, caller: Caller): Promise<void> {
    return this.unit.run(async () => {
      const draft = await this.drafts.open(await this.freezes.lockUnapproved(targetId));
      draft.dropAll(caller, this.clock.now());
      await this.drafts.commit(draft, caller, []);
      await this.freezes.cancel(targetId);
      const changes = changesBetween({ facts: draft.freeze.summary.facts }, { facts: 0 });
      this.audit.record({
        objectType: 'freeze',
        objectId: targetId,
        action: 'CANCELLED',
        user: caller.name,
        changes,
      });
    });
  }
}
