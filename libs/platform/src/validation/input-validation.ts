import { InvalidProblem, type ValidationError } from '../problems/problem.js';
import { inItemOrder, type ValidationErrorHandler } from './error-handler.js';
import type { ValidationReport, ValidationRun } from './validation-run.js';
import { startValidation, validItems } from './validator.js';

/**
 * Takes one input past a handler, where the answer is the stored items themselves. Whatever the handler says, an input
 * of which nothing can be stored is refused, since any other answer would look like a success.
 */
export class InputValidation<Item extends { readonly index?: number }> {
  readonly run: ValidationRun<Item>;

  /** `place` gives an error its line and column, if the input is a file. */
  constructor(
    about: Pick<ValidationReport, 'subject' | 'caller'>,
    private readonly handler: ValidationErrorHandler,
    readonly place: (error: ValidationError) => ValidationError = (error) => error,
  ) {
    this.run = startValidation({ ...about, atomic: true }, handler, ({ index }) => ({ index }));
  }

  /** A sentence for each error that the handler let pass. The answer must carry them. */
  get leftOut(): string[] {
    return inItemOrder(this.run.errors).map(
      ({ index, line, reason, action }) =>
        `${line === undefined ? `Item ${index}` : `Line ${line}`} was left out. ${reason} ${action}`,
    );
  }

  report(errors: readonly ValidationError[]): void {
    for (const error of errors) this.run.report(this.place(error));
  }

  /** The items that may be stored. Call it once. An error without an `index` fails every item. */
  async valid(
    items: readonly Item[],
    errorsOf: (items: readonly Item[]) => Promise<readonly ValidationError[]>,
  ): Promise<readonly Item[]> {
    const validator = { validate: async (rest: readonly Item[]) => this.report(await errorsOf(rest)) };
    const valid = await validItems(items, this.run, validator, this.handler);
    if (valid.length === 0 && this.run.errors.length > 0) throw this.refusal();
    return valid;
  }

  /** Runs a step that cannot leave an item out. The handler hears of its errors, and the whole input is refused. */
  async allOrNothing<Result>(step: () => Result | Promise<Result>): Promise<Result> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof InvalidProblem)) throw error;
      const hasConcluded = this.run.errors.length > 0;
      this.report(error.validationErrors);
      if (!hasConcluded) await this.handler.conclude(this.run);
      throw this.refusal();
    }
  }

  private refusal(): InvalidProblem {
    return new InvalidProblem(inItemOrder(this.run.errors));
  }
}
