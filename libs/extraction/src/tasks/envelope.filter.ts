import { Catch } from '@nestjs/common';
import { errorChainOf } from 'countersign/mdx/internal';
import { InvalidProblem, type Problem, ProblemFilter } from 'countersign/platform/internal';
import type { Response } from 'express';

@Catch()
export class EnvelopeFilter extends ProblemFilter {
  protected override send(problem: Problem, response: Response): void {
    const faults = problem instanceof InvalidProblem ? problem.validationErrors : [];
    const errorChain = errorChainOf(problem).map((link, at) => ({
      ...link,
      path: faults[at]?.fieldName,
      action: faults[at]?.action,
    }));
    response.json({ status: 'error', data: { errorChain }, requestId: response.getHeader('X-Request-Id') });
  }
}
