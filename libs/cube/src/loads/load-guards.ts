import { Injectable } from '@nestjs/common';
import { type EntryMethodDecorator, entryMethodDecorator, Registry } from 'countersign/platform/internal';
import type { LoadEvent } from './load-listeners.js';

export type PendingLoad = Pick<LoadEvent, 'id' | 'store' | 'feed' | 'mode' | 'dates' | 'cubes' | 'caller'>;

/**
 * Refuses a load by throwing a `Problem`. It runs in the load's transaction, under the store's lock and before anything
 * has changed. A lock that it takes is held until the load commits.
 */
export type LoadGuard = (load: PendingLoad) => void | Promise<void>;

@Injectable()
export class LoadGuards extends Registry<LoadGuard> {
  constructor() {
    super('load guard');
  }
}

/** Registers a method that may refuse each load. */
export function LoadGuard(key: string): EntryMethodDecorator<LoadGuard> {
  return entryMethodDecorator(LoadGuards, (registry, entry: LoadGuard) => registry.register(key, entry));
}
