import { Injectable } from '@nestjs/common';
import { type BusinessDate, type EntryDecorator, entryDecorator } from 'countersign/platform/internal';
import { RequiredListener } from '../../common/required-listener.js';
import type { CompiledStructure } from '../judging/compiled-structure.js';
import type { Judgement } from '../judging/structure-judge.service.js';
import type { BreachMark } from '../results/kept-breaches.repository.js';

export interface LaterDates {
  readonly latest: BusinessDate;
  /** Whether a place has lacked a feed on every one of them, so that none has judged it. Absent if no place has. */
  readonly isWaiting?: (location: string) => boolean;
}

/** What one evaluation found for one structure. */
export interface Findings {
  readonly evaluationId: string;
  readonly asOfDate: BusinessDate;
  readonly compiled: CompiledStructure;
  readonly judgement: Judgement;
  /** Some places have no figure because their store has no facts at all for the date. */
  readonly lacksFacts: boolean;
  /** How many loads of reference data the structure's evaluation before had seen, and how many this one has. */
  readonly referenceLoads: { readonly before: string; readonly now: string };
  /** The recorded breaches of the date that it has cleared, or has found again. */
  readonly marks: readonly BreachMark[];
  /** Set if a later date has been evaluated. The incidents then go by that one, where it was complete. */
  readonly later?: LaterDates;
}

/** What is stored with a structure's results, once its findings have been followed up. */
export interface FollowUp {
  readonly warnings: readonly string[];
  readonly errorDigest: string | null;
}

/** Follows up what evaluations find. */
export interface FindingsListener {
  /** Runs in the evaluation's transaction, under the structure's lock. If it throws, the evaluation is undone. */
  follow(findings: Findings): Promise<FollowUp>;
  /** Deleted and expired structures that it needs one more evaluation of. */
  retiredStructures(): Promise<string[]>;
}

/** How evaluation reaches incidents. */
@Injectable()
export class FindingsHook extends RequiredListener<FindingsListener> {}

export function FindingsListener(): EntryDecorator<FindingsListener> {
  return entryDecorator(FindingsHook, (hook, listener: FindingsListener) => hook.register(listener));
}
