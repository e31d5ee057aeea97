import { Injectable } from '@nestjs/common';
import { LedgerUpkeepService } from 'countersign/adjustments/internal';
import { AuditTrail, changesBetween } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import { TASK } from '../subjects.js';

/** Brings a locked task's recurrences and roll-overs up to date, and records that in its history. */
@Injectable()
export class TaskRefreshService {
  constructor(
    private readonly upkeep: LedgerUpkeepService,
    private readonly workflows: Workflows,
    private readonly audit: AuditTrail,
  ) {}

  async refresh(taskId: string, caller: Caller, version?: number): Promise<void> {
    const { staleRecurrences, staleRollOvers } = await this.upkeep.stale(taskId);
    await this.upkeep.refresh(taskId, caller);
    const details = { recurrences: staleRecurrences.length, rollOvers: staleRollOvers.length };
    const action = 'REFRESHED';
    await this.workflows.note(TASK, [{ id: taskId, version, details }], { caller, action });
    const changes = changesBetween(undefined, details);
    this.audit.record({
      objectType: TASK,
      objectId: taskId,
      action,
      user: caller.name,
      onBehalfOf: caller.onBehalfOf,
      changes,
    });
  }
}
