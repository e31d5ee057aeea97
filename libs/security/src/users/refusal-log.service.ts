import { Injectable, Logger } from '@nestjs/common';
import { Clock } from 'countersign/platform/internal';
import { RateLimit } from './rate-limit.js';

const MINUTE_MS = 60_000;
const MOST_REPEATS = 3;
const MOST_OF_A_KIND = 20;
const LONGEST_LINE = 600;

/** Says why a token or a login was refused. Strangers cause these lines, so there are only a few each minute. */
@Injectable()
export class RefusalLogService {
  private readonly logger = new Logger('SignIn');
  private readonly repeats: RateLimit;
  private readonly kinds: RateLimit;

  constructor(clock: Clock) {
    this.repeats = new RateLimit(MOST_REPEATS, MINUTE_MS, clock);
    this.kinds = new RateLimit(MOST_OF_A_KIND, MINUTE_MS, clock);
  }

  /** `kind` must hold nothing that a caller chose. A flood of one kind then hides no other. */
  write(kind: string, text: string): void {
    const line = text.slice(0, LONGEST_LINE).replace(/\p{Cc}/gu, ' ');
    if (this.repeats.take(line) && this.kinds.take(kind)) this.logger.warn(line);
  }
}
