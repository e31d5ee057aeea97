import { Injectable } from '@nestjs/common';
import {
  type BusinessDate,
  type EntryDecorator,
  entryDecorator,
  Registry,
} from 'countersign/platform/internal';

export interface DatedLimitChange {
  readonly limitId: string;
  readonly structureId: string;
  /** The first day whose terms it sets. */
  readonly effectiveDate: BusinessDate;
  /** That day is before the as-of date. */
  readonly isBackdated: boolean;
}

/**
 * Hears of each change to a limit when it is proposed, and again when it is approved. It runs in that transaction, and
 * refuses by throwing.
 *
 * @example
 * @Injectable()
 * @LimitDateGuard('year-end')
 * class YearEnd implements LimitDateGuard {
 *   check(changes: readonly DatedLimitChange[]): void {
 *     if (changes.some(({ effectiveDate }) => effectiveDate < '2026-01-01')) throw new ConflictProblem('2025 is closed.');
 *   }
 * }
 */
export interface LimitDateGuard {
  check(changes: readonly DatedLimitChange[]): Promise<void> | void;
  /** A new limit that names no date, and starts on or before this one, takes effect on the as-of date. */
  closedThrough?(): Promise<BusinessDate | undefined>;
}

@Injectable()
export class LimitDateGuards extends Registry<LimitDateGuard> {
  constructor() {
    super('guard of limit dates');
  }
}

/** Registers a provider as a guard of the dates on which limits change. */
export function LimitDateGuard(key: string): EntryDecorator<LimitDateGuard> {
  return entryDecorator(LimitDateGuards, (guards, guard: LimitDateGuard) => guards.register(key, guard));
}
