import { Injectable } from '@nestjs/common';
import type { Cube, Store } from 'countersign/cube/internal';
import {
  type BusinessDate,
  type EntryMethodDecorator,
  entryMethodDecorator,
  Registry,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';

/** A feed's status has changed with no load. A `LoadListener` hears of arrivals. */
export interface DeliveryEvent {
  readonly status: 'WAIVED' | 'LATE';
  readonly store: Store;
  readonly feed: string;
  readonly date: BusinessDate;
  /** The cubes that read the store, as their own or through references. */
  readonly cubes: readonly Cube[];
  readonly caller: Caller;
}

/** Runs in the transaction that records the change, under the store's lock if it is a waiver. */
export type DeliveryListener = (event: DeliveryEvent) => void | Promise<void>;

@Injectable()
export class DeliveryListeners extends Registry<DeliveryListener> {
  constructor() {
    super('delivery listener');
  }
}

/** Registers a method to hear that a feed was waived or has become late. */
export function DeliveryListener(key: string): EntryMethodDecorator<DeliveryListener> {
  return entryMethodDecorator(DeliveryListeners, (registry, entry: DeliveryListener) =>
    registry.register(key, entry),
  );
}
