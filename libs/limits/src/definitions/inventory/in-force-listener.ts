import { Injectable } from '@nestjs/common';
import { type EntryDecorator, entryDecorator } from 'countersign/platform/internal';
import { RequiredListener } from '../../common/required-listener.js';
import type { Period } from './overlapping-dates.js';

/** Days on which a structure is now judged in another way. */
export interface ChangedPeriod extends Period {
  readonly structureId: string;
  /** Somebody named its date, so the earlier days that have results are evaluated again too. */
  readonly restates?: boolean;
}

/** Hears, in the transaction that makes it, of each change to what is in force. */
export interface InForceListener {
  changed(periods: readonly ChangedPeriod[]): Promise<void>;
}

/** How definitions tell evaluation that its results are out of date. */
@Injectable()
export class InForceHook extends RequiredListener<InForceListener> {}

export function InForceListener(): EntryDecorator<InForceListener> {
  return entryDecorator(InForceHook, (hook, listener: InForceListener) => hook.register(listener));
}
