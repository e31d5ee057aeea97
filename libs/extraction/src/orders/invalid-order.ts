import { InvalidProblem, MissingProblem, type ValidationError } from 'countersign/platform/internal';

/** Faults that each name their place as a JSON path, such as `$.queries[0].pivotId`. */
export class InvalidOrder extends InvalidProblem {
  constructor(readonly faults: readonly (ValidationError & { fieldName: string })[]) {
    super(
      faults.map((fault) => ({ ...fault, reason: `${fault.fieldName}: ${fault.reason}` })),
      faults[0] && `${faults[0].fieldName}: ${faults[0].reason}`,
    );
  }
}

export function refuse(path: string, reason: string, action = 'Correct the order.'): never {
  throw new InvalidOrder([{ fieldName: path, reason, action }]);
}

/** Gives a path to the refusals of code that knows nothing of orders. */
export function at<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw placed(path, error);
  }
}

export function placed(path: string, error: unknown): unknown {
  if (error instanceof InvalidOrder) return error;
  if (error instanceof MissingProblem)
    return new InvalidOrder([{ fieldName: path, reason: error.message, action: 'Correct the name.' }]);
  if (!(error instanceof InvalidProblem)) return error;
  return new InvalidOrder(
    error.validationErrors.map(({ reason, action, line, column }) => ({
      fieldName: path,
      reason:
        line === undefined || /\bline \d/i.test(reason)
          ? reason
          : `Line ${line}, column ${column}: ${reason}`,
      action,
      line,
      column,
    })),
  );
}

export function pathTo(parent: string, ...keys: readonly PropertyKey[]): string {
  const step = (key: PropertyKey): string =>
    typeof key === 'string' && /^[\w$@]+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  return parent + keys.map(step).join('');
}
