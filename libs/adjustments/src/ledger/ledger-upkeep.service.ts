import { Injectable } from '@nestjs/common';
import { AuditTrail, changesBetween, Clock, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { RollOversService } from '../locations/roll-overs.service.js';
import type { FreezeSummary } from '../overlays/freeze.dto.js';
import type { Freeze } from '../overlays/freeze.entity.js';
import { FreezesRepository } from '../overlays/freezes.repository.js';
import { LedgerDraftsService } from './ledger-drafts.service.js';
import { isInForce } from './ledger-entry.js';
import { RecurrencesService } from './recurrences.service.js';
import type { StaleAdjustments, StaleRecurrence, StaleRollOver } from './stale-adjustments.dto.js';

/** Keeps a frozen target's ledger true to the other dates that it draws on. Permissions are the caller's to check. */
@Injectable()
export class LedgerUpkeepService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly freezes: FreezesRepository,
    private readonly drafts: LedgerDraftsService,
    private readonly recurrences: RecurrencesService,
    private readonly rollOvers: RollOversService,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {}

  /**
   * What has changed on earlier dates since the target took from them. It asks no engine. It may join a command, which
   * holds the target's lock, since each comparison reads the other date in one statement.
   */
  async stale(targetId: string): Promise<StaleAdjustments> {
    if (!this.unit.isActive) return this.unit.inSnapshot(() => this.stale(targetId));
    const [freeze] = await this.freezes.byIds([targetId]);
    if (!freeze || freeze.cancelled) return { staleRecurrences: [], staleRollOvers: [] };
    const entries = (await this.drafts.open(freeze)).stored;
    const staleRecurrences: StaleRecurrence[] = (await this.recurrences.changesIn(freeze, entries)).map(
      ({ origin, change }) => ({ recursFrom: origin, change }),
    );
    const staleRollOvers: StaleRollOver[] = [];
    for (const entry of entries.filter((each) => isInForce(each) && each.claimsFacts)) {
      const sourceDate = await this.rollOvers.changedSource(freeze, entry);
      if (sourceDate) staleRollOvers.push({ adjustmentId: entry.id, sourceDate });
    }
    return { staleRecurrences, staleRollOvers };
  }

  /** Computes every adjustment again on the same frozen facts, with the recurrences and roll-over sources of now. */
  refresh(targetId: string, caller: Caller): Promise<void> {
    return this.unit.run(async () => {
      await this.rebuild(await this.freezes.lockUnapproved(targetId), { keepAdjustments: true }, caller);
    });
  }

  /** Computes the ledger on a freeze's facts, with the recurrences that are due. The caller holds the target's lock. */
  async rebuild(
    freeze: Freeze,
    options: { keepAdjustments?: boolean },
    caller: Caller,
  ): Promise<FreezeSummary> {
    const draft = await this.drafts.open(freeze);
    if (!options.keepAdjustments) draft.dropAll(caller, this.clock.now());
    return this.drafts.commit(draft, caller, await this.recurrences.bringUpToDate(draft, caller));
  }

  /** Deletes the target's adjustments and frees its facts for other targets. Its frozen rows stay readable. */
  cancel(targetId: string, caller: Caller): Promise<void> {
    return this.unit.run(async () => {
      const draft = await this.drafts.open(await this.freezes.lockUnapproved(targetId));
      draft.dropAll(caller, this.clock.now());
      await this.drafts.commit(draft, caller, []);
      await this.freezes.update(targetId, { cancelled: true });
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
