import { AsyncLocalStorage } from 'node:async_hooks';
import { Injectable, Logger } from '@nestjs/common';
import { InvalidProblem, type Problem } from '../problems/problem.js';
import { ControlSettings } from '../settings/platform-settings.js';

/** The most warnings that one answer lists. One more entry says how many were left out. */
const MOST_WARNINGS = 1000;

export type Warned<Answer> = Answer & { readonly warnings: readonly string[] };

/**
 * Carries a rule's doubts to the answer of the request that raised them, and decides by `controls.strict` whether a
 * tighter rule refuses or only warns.
 *
 * @example
 * controls.withWarnings(async () => {
 *   if (!isKnown(book)) controls.refuseIfStrict(new InvalidProblem({ reason, action }));
 *   return save(book);
 * });
 */
@Injectable()
export class ControlsService {
  private readonly logger = new Logger('Controls');
  private readonly collected = new AsyncLocalStorage<Set<string>>();

  constructor(private readonly settings: ControlSettings) {}

  get isStrict(): boolean {
    return this.settings.strict;
  }

  /** Adds a warning to the answer. If no answer is being collected, as in a timer, it goes to the log. */
  warn(warning: string): void {
    const collected = this.collected.getStore();
    if (collected) collected.add(warning);
    else this.logger.warn(warning);
  }

  /** Throws the refusal under `controls.strict`. Otherwise the work goes on, and its answer says what would be refused. */
  refuseIfStrict(refusal: Problem): void {
    if (this.isStrict) throw refusal;
    const reasons =
      refusal instanceof InvalidProblem
        ? refusal.validationErrors.map(
            ({ line, reason, action }) => `${line === undefined ? '' : `Line ${line}: `}${reason} ${action}`,
          )
        : [refusal.message];
    for (const reason of reasons) this.warn(strictWarning(reason));
  }

  /** Runs the work, and gives its result with the warnings that it raised after any that the result already has. */
  async withWarnings<Answer extends object>(work: () => Promise<Answer>): Promise<Warned<Answer>> {
    const collected = new Set<string>();
    const answer = await this.collected.run(collected, work);
    const own = 'warnings' in answer ? (answer.warnings as readonly string[]) : [];
    return { ...answer, warnings: bounded([...new Set([...own, ...collected])]) };
  }
}

/** The warning that stands in for a refusal while `controls.strict` is off. */
export function strictWarning(reason: string): string {
  return `${reason} With controls.strict this would be refused.`;
}

function bounded(warnings: string[]): string[] {
  const leftOut = warnings.length - MOST_WARNINGS;
  return leftOut > 0 ? [...warnings.slice(0, MOST_WARNINGS), `And ${leftOut} more warnings.`] : warnings;
}
