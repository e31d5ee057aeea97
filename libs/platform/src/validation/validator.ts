import type { ValidationErrorHandler } from './error-handler.js';
import { type ErrorPlace, type ValidationReport, ValidationRun } from './validation-run.js';

/** Checks all the items of one input together, inside the transaction that will store them. */
export abstract class Validator<Item> {
  /** Reports each fault to the run. If some items fail and the rest go on, it is called again with the rest. */
  abstract validate(items: readonly Item[], run: ValidationRun<Item>): void | Promise<void>;
}

export function startValidation<Item>(
  about: Omit<ValidationReport, 'errors'>,
  handler: ValidationErrorHandler,
  placeOf: (item: Item, field?: string) => ErrorPlace,
): ValidationRun<Item> {
  return new ValidationRun(about, placeOf, (error, report) => handler.handle(error, report));
}

const MAX_ROUNDS = 20;

/** Returns the items that may be stored, unless the handler refuses them all by throwing. */
export async function validItems<Item>(
  items: readonly Item[],
  run: ValidationRun<Item>,
  validator: Validator<Item>,
  handler: ValidationErrorHandler,
): Promise<readonly Item[]> {
  await validator.validate(items, run);
  if (run.errors.length === 0) return items;

  // An item may have been valid only because of one that failed, such as a temporary limit and its source.
  let remaining = items;
  let hasConcluded = false;
  for (let round = 1; ; round++) {
    if (!hasConcluded && run.atomic) await handler.conclude(run);
    hasConcluded = run.atomic;
    const passed = remaining.filter((item) => !run.hasFailed(item));
    if (passed.length === remaining.length) break;
    remaining = passed;
    if (round < MAX_ROUNDS) await validator.validate(remaining, run);
    else
      run.report({
        reason: 'Too many items depend on ones that failed.',
        action: 'Correct the errors first.',
      });
  }
  if (!hasConcluded) await handler.conclude(run);
  return remaining;
}
