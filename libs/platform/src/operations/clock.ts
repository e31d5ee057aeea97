import { Injectable } from '@nestjs/common';

/**
 * The only source of the present time.
 *
 * @example overrides: [{ provide: Clock, useValue: { now: () => new Date('2026-03-16T17:00:00Z') } }]
 */
export abstract class Clock {
  abstract now(): Date;
}

@Injectable()
export class DefaultClock extends Clock {
  now(): Date {
    return new Date();
  }
}
