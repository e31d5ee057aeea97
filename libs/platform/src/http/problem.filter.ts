import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, Logger } from '@nestjs/common';
import type { Response } from 'express';
import { asProblem } from '../problems/as-problem.js';
import type { Problem } from '../problems/problem.js';

/** Answers every error as an RFC 9457 problem. A filter for routes with another envelope overrides `send`. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  private readonly logger = new Logger('Http');

  catch(error: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<Response>();
    const problem = asProblem(error);
    if (problem.status >= 500) {
      this.logger[problem.status === 503 ? 'warn' : 'error'](problem.message, problem.cause ?? error);
    }
    // A download that fails midway must not look complete.
    if (response.headersSent) return void response.destroy();
    response.removeHeader('Content-Disposition');
    response.removeHeader('Content-Type');
    this.send(problem, response.status(problem.status).set(problem.headers));
  }

  protected send(problem: Problem, response: Response): void {
    response.type('application/problem+json').json(problemBody(problem, response.get('X-Request-Id')));
  }
}

export function problemBody(problem: Problem, requestId: string | undefined): object {
  return {
    type: 'about:blank',
    title: STATUS_CODES[problem.status],
    status: problem.status,
    detail: problem.message,
    requestId,
    ...problem.extensions,
  };
}
