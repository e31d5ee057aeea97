import type { BatchId } from 'countersign/cube/internal';
import { type BusinessDate, TextField } from 'countersign/platform/internal';

export class FieldEffect {
  @TextField() readonly field!: string;
  @TextField() readonly before!: string;
  @TextField() readonly after!: string;
}

/** What computing an adjustment gives. */
export interface Outcome {
  readonly batch: BatchId;
  /** Whether its rows bring facts of their own. */
  readonly claimsFacts: boolean;
  readonly effects: readonly FieldEffect[];
  readonly facts: number;
  readonly leftOut: number;
  /** Everyone who sees the task reads these, so they name nothing that lies outside it. */
  readonly warnings?: readonly string[];
  readonly source?: RollOverSource | null;
}

/** What a roll-over took its figures from. */
export interface RollOverSource {
  readonly date: BusinessDate;
  /** Of the batches that were approved there. */
  readonly digest: string;
}
