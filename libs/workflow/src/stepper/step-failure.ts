import { Problem } from 'countersign/platform/internal';
import type { Definition } from '../definitions/definition.js';
import { ExpressionError } from '../expressions/syntax.js';

/** 409: the process cannot go on from an element. The step is undone. */
export class StepFailure extends Problem {
  constructor(definition: Definition, elementId: string, reason: string) {
    super(409, `The process "${definition.id}" cannot go on at "${elementId}". ${reason}`, { elementId });
  }
}

/** Evaluates an element's expressions, and names the element if one fails. */
export function evaluatingAt<Result>(definition: Definition, elementId: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof ExpressionError ? new StepFailure(definition, elementId, error.message) : error;
  }
}
