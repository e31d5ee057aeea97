import type { BatchId, EngineColumn, EngineTable, FieldType, Store } from 'countersign/cube/internal';

// An overlay is what one target puts in place of live facts: a batch of frozen facts, flat, with their reference data,
// and a batch of changes for each adjustment. A change repeats its fact's members, so no join is needed to read it.

export interface OverlayBatches {
  readonly frozenBatch: BatchId;
  readonly changeBatches: readonly BatchId[];
}

export function batchesOf({ frozenBatch, changeBatches }: OverlayBatches): BatchId[] {
  return [frozenBatch, ...changeBatches];
}

export const TEXT: FieldType = { kind: 'string' };
export const WHOLE: FieldType = { kind: 'integer' };
export const DATE: FieldType = { kind: 'date' };

/** The target's id. */
export const TARGET = '_target';
/** A fact's number within its target, in the order of the keys. All the rows of one fact share it. */
export const FACT = '_fact';
export const SOURCE = '_source';
export const INPUT_TYPE = '_input_type';
/** The one field whose amount the row carries. It is empty on a row that carries them all. */
export const MOVED_FIELD = '_moved_field';
/** -1 on a row that cancels another, and otherwise 1. */
export const SIGN = '_sign';
/** 1 on a row that brings a fact, -1 on one that takes it away, and 0 on one that only moves an amount. */
export const PRESENCE = '_presence';
/** Like presence, but 0 for a fact that an adjustment made up, which leaves counts as they were. */
export const COUNT = '_count';

export function frozenTable(store: Store): EngineTable {
  const columns: EngineColumn[] = [
    ...store.reachable.map(({ column, type }) => ({ name: column, type })),
    { name: TARGET, type: TEXT },
    { name: FACT, type: WHOLE },
  ];
  return { name: `_frozen.${store.name}`, columns };
}

export function changesTable(store: Store): EngineTable {
  const columns: EngineColumn[] = [
    ...frozenTable(store).columns,
    ...[SOURCE, INPUT_TYPE, MOVED_FIELD].map((name) => ({ name, type: TEXT })),
    ...[SIGN, PRESENCE, COUNT].map((name) => ({ name, type: WHOLE })),
  ];
  return { name: `_changes.${store.name}`, columns };
}
