import { ConflictProblem, InvalidProblem, TooLargeProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Outcome } from '../executions/outcome.dto.js';
import type { Freeze } from '../overlays/freeze.entity.js';
import type { AdjustmentEntity } from './adjustment.entity.js';
import { asDropped, isInForce } from './ledger-entry.js';

/** An entry that is still to be computed, or to be computed again. */
export type PendingEntry = Omit<AdjustmentEntity, keyof Outcome | 'status'> &
  Partial<Pick<AdjustmentEntity, 'effects' | 'facts'>>;

type Compute = (freeze: Freeze, entry: PendingEntry, asker?: Caller) => Promise<Outcome>;

/** A target's ledger while one command changes it. Nothing counts until `LedgerDraftsService.commit` has stored it. */
export class LedgerDraft {
  /** By id, each entry that the command has changed, with the action that the audit record gives. */
  readonly changed = new Map<string, { readonly entry: AdjustmentEntity; readonly action: string }>();
  private inForce: AdjustmentEntity[];
  private lastPosition: number;

  constructor(
    private readonly base: Freeze,
    readonly stored: readonly AdjustmentEntity[],
    private readonly compute: Compute,
  ) {
    this.inForce = stored.filter(isInForce);
    this.lastPosition = stored.at(-1)?.position ?? 0;
  }

  /** The target with the entries that are in force so far. */
  get freeze(): Freeze {
    const batches = (entries: AdjustmentEntity[]): string[] => entries.flatMap(({ batch }) => batch ?? []);
    const claiming = this.inForce.filter(({ claimsFacts }) => claimsFacts);
    return { ...this.base, changeBatches: batches(this.inForce), claimingBatches: batches(claiming) };
  }

  /** Every entry as the command has left it so far, deleted ones included. */
  get entries(): AdjustmentEntity[] {
    const byId = new Map(this.stored.map((entry) => [entry.id, entry]));
    for (const [id, { entry }] of this.changed) byId.set(id, entry);
    return [...byId.values()];
  }

  nextPosition(): number {
    return ++this.lastPosition;
  }

  /** Takes the entries from a position onwards out of force, and gives them in order. */
  rewindTo(position: number): AdjustmentEntity[] {
    const later = this.inForce.filter((entry) => entry.position >= position);
    this.inForce = this.inForce.filter((entry) => entry.position < position);
    return later;
  }

  /** Computes an entry on top of those in force, and puts it in force. Only the `asker` reads a refusal. */
  async apply(pending: PendingEntry, action: string, asker?: Caller): Promise<AdjustmentEntity> {
    const { warnings = [], source = null, ...outcome } = await this.compute(this.freeze, pending, asker);
    const entry = { ...pending, ...outcome, warnings, source, status: 'EXECUTED' as const };
    this.inForce.push(entry);
    return this.note(entry, action);
  }

  /** One that can no longer be computed refuses the whole command: dropping it in silence would change a figure. */
  async applyAgain(entries: readonly AdjustmentEntity[]): Promise<void> {
    for (const entry of entries) {
      const isInOrder = entry.position > (this.inForce.at(-1)?.position ?? 0);
      const position = isInOrder ? entry.position : this.nextPosition();
      await this.apply({ ...entry, position }, 'RECOMPUTED').catch((error: unknown) => {
        if (!isRefusal(error)) throw error;
        throw new ConflictProblem(
          `The adjustment ${entry.id} (${entry.type} at "${entry.location}") could not be applied again. ` +
            `${error.message} Change or delete it first.`,
        );
      });
    }
  }

  /** Deletes every entry, as if nobody had ever adjusted the target. */
  dropAll(caller: Caller, now: Date): void {
    this.rewindTo(0);
    for (const entry of this.stored) if (!entry.dropped) this.note(asDropped(entry, caller, now), 'DELETED');
  }

  /** Records a change that needs no computing. */
  note(entry: AdjustmentEntity, action: string): AdjustmentEntity {
    this.changed.set(entry.id, { entry, action });
    return entry;
  }
}

/** Whether an adjustment was refused for what it asks, and not because something is down or broken. */
export function isRefusal(error: unknown): error is Error {
  return error instanceof InvalidProblem || error instanceof TooLargeProblem;
}
