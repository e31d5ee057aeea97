import { Injectable } from '@nestjs/common';
import {
  BroadcastService,
  type EntryMethodDecorator,
  entryMethodDecorator,
  Registry,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';

const TOPIC = 'live-event';

export interface LiveEvent {
  readonly type: string;
  readonly data: unknown;
}

/** What one caller may be told of an event, or nothing if it is hidden from them. It may query the database. */
export type EventFilter<Data> = (
  data: Data,
  caller: Caller,
) => object | undefined | Promise<object | undefined>;

/**
 * Tells open screens that something changed. An event is a hint to read again, and is not stored.
 *
 * @example
 * @EventFilter('note-added')
 * visibleNote(data: { id: string }, caller: Caller) { return access.may(caller, 'audit') ? data : undefined; }
 *
 * await events.publish('note-added', { id });
 */
@Injectable()
export class LiveEvents {
  private readonly filters = new Registry<EventFilter<never>>('type of event');

  constructor(private readonly broadcast: BroadcastService) {}

  /** What `@EventFilter` does, for use in `onModuleInit`. No event goes out without a filter. */
  declare<Data>(type: string, filter: EventFilter<Data>): void {
    this.filters.register(type, filter);
  }

  /** Sent when the current transaction commits. `data` is JSON of less than 7 kB: one event for a bulk change. */
  async publish(type: string, data: object): Promise<void> {
    if (!this.filters.find(type)) throw new Error(`The event "${type}" is not declared.`);
    await this.broadcast.publish(TOPIC, { type, data });
  }

  /** Gives a caller the events that they may see, in order. Returns the function that ends the subscription. */
  subscribe(caller: Caller, listener: (event: LiveEvent) => void): () => void {
    let last: Promise<unknown> = Promise.resolve();
    return this.broadcast.subscribe<{ type: string; data: never }>(TOPIC, ({ type, data }) => {
      const delivery = last.then(async () => {
        const visible = await this.filters.find(type)?.(data, caller);
        if (visible) listener({ type, data: visible });
      });
      last = delivery.catch(() => undefined);
      return delivery;
    });
  }
}

/** Declares a type of event, with a method as its filter. */
export function EventFilter(type: string): EntryMethodDecorator<EventFilter<never>> {
  return entryMethodDecorator(LiveEvents, (events, filter: EventFilter<never>) =>
    events.declare(type, filter),
  );
}
