import { Clock } from 'countersign/platform/internal';

/** A clock that runs like the real one, and can be moved. */
export class TestClock extends Clock {
  private offsetMs = 0;

  now(): Date {
    return new Date(Date.now() + this.offsetMs);
  }

  set(time: string | Date): void {
    this.offsetMs = new Date(time).getTime() - Date.now();
  }

  advance(milliseconds: number): void {
    this.offsetMs += milliseconds;
  }
}
