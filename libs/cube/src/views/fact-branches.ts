import { Injectable } from '@nestjs/common';
import { MissingProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { FactBranch } from '../facts/fact-values.js';

/**
 * Supplies the rows of a query's `branch`. There are no branches by default.
 *
 * @example
 * class OneMove extends FactBranches {
 *   async open(): Promise<FactBranch> {
 *     return new Map([['Books', [{ BookId: 'B1', Desk: 'RATES' }]]]);
 *   }
 * }
 */
export abstract class FactBranches {
  /** Refuses a branch that does not exist, or that the caller may not see, with 404. */
  abstract open(server: string, branch: string, caller: Caller): Promise<FactBranch>;
}

@Injectable()
export class DefaultFactBranches extends FactBranches {
  open(server: string, branch: string): Promise<FactBranch> {
    return Promise.reject(new MissingProblem(`The server ${server} has no branch "${branch}".`));
  }
}
