import { Catch } from '@nestjs/common';
import { InvalidProblem, type Problem, ProblemFilter } from 'countersign/platform/internal';
import type { Response } from 'express';

export interface ChainedError {
  readonly type: string;
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

/** A problem as Atoti's clients read it. */
export function errorChainOf(problem: Problem): ChainedError[] {
  const { name: type, message } = problem;
  if (!(problem instanceof InvalidProblem)) return [{ type, message }];
  const [first, ...others] = problem.validationErrors;
  return [
    { type, message, line: first?.line, column: first?.column },
    ...others.map(({ reason, line, column }) => ({ type, message: reason, line, column })),
  ];
}

@Catch()
export class ErrorChainFilter extends ProblemFilter {
  protected override send(problem: Problem, response: Response): void {
    response.json({ errorChain: errorChainOf(problem), requestId: response.getHeader('X-Request-Id') });
  }
}
