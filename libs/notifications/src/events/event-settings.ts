import { duration, section, Settings, wholeNumber } from 'countersign/platform/internal';

export class EventSettings extends Settings(
  'events',
  section({
    /** A stream ends after this long and its client connects again, so that a lost role takes effect. */
    maxDuration: duration().prefault('5m'),
    maxStreamsPerCaller: wholeNumber(1).default(20),
  }),
) {}
