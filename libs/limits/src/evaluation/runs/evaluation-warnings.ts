import { Injectable } from '@nestjs/common';
import type { BusinessDate } from 'countersign/platform/internal';

/** The approved figures that an end-of-day evaluation has read. */
export interface ApprovedFigures {
  readonly server: string;
  readonly cube: string;
  readonly store: string;
  readonly asOfDate: BusinessDate;
}

/**
 * Tells an end-of-day evaluation why the approved figures may be out of date. With sign-off, it names the approved
 * tasks whose live facts have changed since. It is called once for each cube, in the evaluation's transaction, and
 * its sentences are shown only to callers who may see all of a structure's results.
 *
 * @example
 * class LateFeeds extends EvaluationWarnings {
 *   async of({ store, asOfDate }: ApprovedFigures): Promise<string[]> {
 *     return (await feeds.isLate(store, asOfDate)) ? [`The feed of ${store} is late.`] : [];
 *   }
 * }
 */
export abstract class EvaluationWarnings {
  abstract of(figures: ApprovedFigures): Promise<readonly string[]>;
}

/** Without sign-off the approved figures are the live ones, so there is nothing to warn of. */
@Injectable()
export class DefaultEvaluationWarnings extends EvaluationWarnings {
  of(): Promise<readonly string[]> {
    return Promise.resolve([]);
  }
}
