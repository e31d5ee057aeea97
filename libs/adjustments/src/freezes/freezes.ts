import type { Caller } from 'countersign/security';
import type { AdjustmentTarget, TargetStatus } from './adjustment-target.js';
import type { Drift, FreezeSummary, Seal, SignedRows } from './freeze-figures.js';

export interface FreezeOptions {
  /** The target's member on `Sign-off status`, until `setStatus` changes it. */
  readonly status: string;
  /** When freezing again: apply the adjustments again, in order. Otherwise they are deleted. */
  readonly keepAdjustments?: boolean;
}

/** Freezes targets' facts. Every method joins the caller's transaction. Permissions are the caller's to check. */
export abstract class Freezes {
  /** Freezes the target, or freezes it afresh, and applies the adjustments that recur on its date. */
  abstract freeze(target: AdjustmentTarget, options: FreezeOptions, caller: Caller): Promise<FreezeSummary>;

  /** One statement for any number of targets. Those that are not frozen are ignored. */
  abstract setStatus(statuses: readonly TargetStatus[]): Promise<void>;

  /** By target id, from the database alone, in one statement. */
  abstract summaries(targetIds: readonly string[]): Promise<Map<string, FreezeSummary>>;

  /** By target id. It asks the engine only about targets whose stores have had a load since their freeze. */
  abstract drift(targetIds: readonly string[]): Promise<Map<string, Drift>>;

  /** Keeps the target's present rows for good. */
  abstract seal(targetId: string): Promise<Seal>;

  abstract signedRows(seal: Seal): Promise<SignedRows>;

  /** Shows the targets' adjustments as `AWAITING_SERVER` until they are restored. */
  abstract awaitServer(targetIds: readonly string[]): Promise<void>;

  /** Those of the targets whose frozen or adjusted rows their engine lacks. */
  abstract lacking(targetIds: readonly string[]): Promise<string[]>;

  /** Writes back what the engine lacks, exactly once, and answers with the number of batches written. */
  abstract restore(targetId: string): Promise<number>;
}
