import { entryDigest, entryId, ORIGIN, sealDigest, type StoredEntry } from './digests.js';

export interface Seal {
  readonly position: string;
  readonly batch: string;
  readonly entries: number;
  readonly digest: string;
}

export interface ChainFault {
  readonly kind: 'ALTERED' | 'REMOVED' | 'INSERTED' | 'CUT_OFF';
  /** The first entry at fault. Where whole transactions are gone, it is the first one after the gap. */
  readonly entryId: string | null;
  readonly detail: string;
}

/** Follows the record in the order of its seals, as far as its first fault. */
export class ChainWalk {
  /** The digest of the last seal that was found sound, and the count of entries up to it. */
  head = ORIGIN;
  entries = 0;
  fault?: ChainFault;
  /** Whether the record has passed through the earlier head. */
  metEarlierHead: boolean;
  private position = 0;
  private open?: { seal: Seal; seen: number; digest: string };

  constructor(private readonly earlierHead = ORIGIN) {
    this.metEarlierHead = earlierHead === ORIGIN;
  }

  /** Takes a seal with one of its entries, or with none if all are gone. */
  step(seal: Seal, entry?: StoredEntry & { digest: string }): void {
    if (seal.position !== this.open?.seal.position) this.begin(seal);
    const { open } = this;
    if (this.fault || !open || !entry) return;
    const ordinal = open.seen + 1;
    if (ordinal > seal.entries)
      return this.fail('INSERTED', entry, 'was added after its transaction was sealed');
    if (entry.ordinal !== ordinal) return this.fail('REMOVED', { batch: seal.batch, ordinal }, 'is missing');
    if (entryDigest(open.digest, entry) !== entry.digest) return this.fail('ALTERED', entry, 'was altered');
    open.seen = ordinal;
    open.digest = entry.digest;
  }

  /** Checks the seal of the batch that was being read. Call it after the last step. */
  finishBatch(): void {
    if (this.fault || !this.open) return;
    const { seal, seen, digest } = this.open;
    const { batch } = seal;
    this.open = undefined;
    if (seen < seal.entries) return this.fail('REMOVED', { batch, ordinal: seen + 1 }, 'is missing');
    if (sealDigest(this.head, digest) !== seal.digest) {
      return this.fail('ALTERED', { batch, ordinal: 1 }, 'begins a transaction that does not match its seal');
    }
    this.head = seal.digest;
    this.entries += seen;
    this.metEarlierHead ||= seal.digest === this.earlierHead;
  }

  private begin(seal: Seal): void {
    this.finishBatch();
    if (this.fault) return;
    if (Number(seal.position) !== ++this.position) {
      return this.fail('REMOVED', { batch: seal.batch, ordinal: 1 }, 'follows a transaction that is missing');
    }
    this.open = { seal, seen: 0, digest: ORIGIN };
  }

  private fail(kind: ChainFault['kind'], place: { batch: string; ordinal: number }, what: string): void {
    this.fault = { kind, entryId: entryId(place), detail: `Entry ${entryId(place)} ${what}.` };
  }
}
