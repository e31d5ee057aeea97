import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { TooOftenProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Response } from 'express';
import { EventSettings } from './event-settings.js';
import { LiveEvents } from './live-events.js';

/** Proxies close a connection that is silent for long. */
const HEARTBEAT_MS = 20_000;
/** A client that falls this far behind is cut off, and reads afresh when it is back. */
const MAX_UNSENT_BYTES = 1024 * 1024;

/** The open streams of server-sent events. */
@Injectable()
export class EventStreamsService implements OnModuleDestroy {
  private readonly streams = new Map<Response, string>();

  constructor(
    private readonly events: LiveEvents,
    private readonly settings: EventSettings,
  ) {}

  open(caller: Caller, response: Response): void {
    if (response.destroyed) return;
    this.checkRoom(caller);
    const write = (text: string): void => {
      if (response.writableLength > MAX_UNSENT_BYTES) response.destroy();
      else if (!response.writableEnded) response.write(text);
    };
    response.set({
      'Content-Type': 'text/event-stream',
      'Cache-Control': 'no-store',
      'X-Accel-Buffering': 'no',
    });
    write('retry: 1000\n\n');

    this.streams.set(response, caller.name);
    const unsubscribe = this.events.subscribe(caller, (event) => write(`data: ${JSON.stringify(event)}\n\n`));
    const heartbeat = setInterval(() => write(':\n\n'), HEARTBEAT_MS);
    const lifetime = setTimeout(() => response.end(), this.settings.maxDuration);
    response.once('close', () => {
      this.streams.delete(response);
      unsubscribe();
      clearInterval(heartbeat);
      clearTimeout(lifetime);
    });
  }

  onModuleDestroy(): void {
    for (const response of this.streams.keys()) response.end();
  }

  private checkRoom(caller: Caller): void {
    const bound = this.settings.maxStreamsPerCaller;
    if ([...this.streams.values()].filter((name) => name === caller.name).length < bound) return;
    throw new TooOftenProblem(
      `A caller may have ${bound} streams open. The setting events.max-streams-per-caller gives this bound.`,
      10,
    );
  }
}
