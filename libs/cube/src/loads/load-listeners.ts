import { Injectable } from '@nestjs/common';
import {
  type BusinessDate,
  type EntryMethodDecorator,
  entryMethodDecorator,
  Registry,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Cube, Store } from '../model/model.js';

export const LOAD_MODES = ['replace', 'upsert', 'delete'] as const;
export type LoadMode = (typeof LOAD_MODES)[number];

export interface LoadEvent {
  readonly id: string;
  readonly store: Store;
  /** Set if the store has feeds. */
  readonly feed?: string;
  readonly mode: LoadMode;
  readonly rows: number;
  /** The dates that it changed. Empty for an undated store, which bears on every date. */
  readonly dates: readonly BusinessDate[];
  /** The cubes that read the store, as their own or through references. */
  readonly cubes: readonly Cube[];
  readonly caller: Caller;
  /** It loaded reference data, such as books, a tree or rates, and some row may differ from what was there. */
  readonly changedReferenceData?: boolean;
  /** For reference data, how many rows it added, changed and removed. Absent if the engine had lost the former rows. */
  readonly referenceRows?: { readonly added: number; readonly changed: number; readonly removed: number };
  /** Adds a sentence to the load's answer. A caller who may only load is not shown it. */
  warn(warning: string): void;
}

/** Runs in the load's transaction, where queries see the load already. If it throws, nothing is loaded. */
export type LoadListener = (event: LoadEvent) => void | Promise<void>;

/**
 * Whoever must hear of loads.
 *
 * @example listeners.register('report', async ({ dates }) => void (await jobs.enqueue({ kind: 'report', payload: dates })));
 */
@Injectable()
export class LoadListeners extends Registry<LoadListener> {
  constructor() {
    super('load listener');
  }
}

/** Registers a method to hear of each load. */
export function LoadListener(key: string): EntryMethodDecorator<LoadListener> {
  return entryMethodDecorator(LoadListeners, (registry, entry: LoadListener) =>
    registry.register(key, entry),
  );
}
