import { HttpException } from '@nestjs/common';
import { codeOf, messageOf } from './error-text.js';
import { ConflictProblem, InvalidProblem, Problem, UnavailableProblem } from './problem.js';

const DATABASE_DOWN_CODE = /^(08...|57P0[123]|53...|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT)$/;
// TypeORM releases a query runner by itself when its connection breaks.
const DATABASE_DOWN_TEXT =
  /^(Connection terminated|timeout exceeded when trying to connect)|not queryable|runner (was )?already released/;
const LOST_RACE_CODES = new Set(['23505', '40001', '40P01']);
const NUL_IN_TEXT_CODES = new Set(['22021', '22P05']);

/** What a caller is told of an error. An error that nobody foresaw is a 500 that reveals nothing. */
export function asProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof HttpException) return withStatus(error.getStatus(), error.message);
  const code = codeOf(error) ?? '';
  if (code === 'ENOSPC') return new UnavailableProblem('The disk of the server is full.', error);
  if (DATABASE_DOWN_CODE.test(code) || DATABASE_DOWN_TEXT.test(messageOf(error))) {
    return new UnavailableProblem('The database is not available. Try again shortly.', error);
  }
  if (LOST_RACE_CODES.has(code)) {
    return new ConflictProblem('Another request changed the same data. Nothing was stored; try again.');
  }
  if (NUL_IN_TEXT_CODES.has(code)) {
    return new InvalidProblem({ reason: 'A text holds the character NUL.', action: 'Remove it.' });
  }
  const { status } = (error ?? {}) as { status?: unknown };
  if (typeof status === 'number' && status >= 400 && status < 500)
    return withStatus(status, messageOf(error));
  return new Problem(500, 'The server failed. Its log has the cause, under the id of this request.');
}

function withStatus(status: number, detail: string): Problem {
  if (status === 400) return new InvalidProblem({ reason: detail, action: 'Correct the request.' });
  return new Problem(status, detail);
}
