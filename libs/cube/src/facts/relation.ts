import type { BatchId } from '../engine/fact-engine.js';

/** A `SELECT`, with every batch that it reads. If the engine lacks one of them the answer is 503. */
export interface Relation {
  readonly sql: string;
  readonly batches: readonly BatchId[];
}
