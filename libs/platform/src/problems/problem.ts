import { HttpException } from '@nestjs/common';

/** One fault in an input: what is wrong, where, and what to do about it. Custom errors implement this. */
export interface ValidationError {
  readonly reason: string;
  readonly action: string;
  /** The record, counted from 0. */
  readonly index?: number;
  /** The place in the file, counted from 1. */
  readonly line?: number;
  readonly column?: number;
  readonly fieldName?: string;
}

/** Nest's class as it is at run time. Its type makes `status` private, and a problem shows its own. */
const HttpError: new (response: object, status: number) => Error & Omit<HttpException, keyof Error> =
  HttpException;

/**
 * A refusal that a caller can act on. Our routes answer it as an RFC 9457 problem. It is an `HttpException`, so a
 * host application's routes answer it with its status too.
 */
export class Problem extends HttpError {
  constructor(
    readonly status: number,
    detail: string,
    readonly extensions: Readonly<Record<string, unknown>> = {},
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super({ statusCode: status, message: detail, ...extensions }, status);
  }
}

/** 400: the input is wrong. */
export class InvalidProblem extends Problem {
  readonly validationErrors: readonly ValidationError[];

  constructor(errors: ValidationError | readonly ValidationError[], detail?: string) {
    const list = 'reason' in errors ? [errors] : errors;
    super(400, detail ?? summarise(list), { validationErrors: list.map(plainError) });
    this.validationErrors = list;
  }
}

/** 401: the caller is not known. */
export class UnknownCallerProblem extends Problem {
  constructor(detail: string) {
    super(401, detail, {}, { 'WWW-Authenticate': 'Bearer' });
  }
}

/** 403: the caller is known, and may not do this. */
export class NotAllowedProblem extends Problem {
  constructor(detail: string) {
    super(403, detail);
  }
}

/** 404: the object does not exist, or is hidden from the caller. */
export class MissingProblem extends Problem {
  constructor(detail: string) {
    super(404, detail);
  }
}

/** 409: the object is in the wrong state, or the caller's version of it is stale. */
export class ConflictProblem extends Problem {
  constructor(detail: string) {
    super(409, detail);
  }
}

/** 413: an input went past a bound. `setting` is the key that raises the bound. */
export class TooLargeProblem extends Problem {
  constructor(detail: string, setting: string) {
    super(413, `${detail} The setting ${setting} gives this bound.`, { bound: setting });
  }
}

/** 429: too often. */
export class TooOftenProblem extends Problem {
  constructor(detail: string, retryAfterSeconds: number) {
    super(429, detail, {}, { 'Retry-After': String(Math.ceil(retryAfterSeconds)) });
  }
}

/** 503: a store is down. */
export class UnavailableProblem extends Problem {
  constructor(detail: string, cause?: unknown) {
    super(503, detail, {}, { 'Retry-After': '5' });
    this.cause = cause;
  }
}

/** Reads the fields one by one, because a custom error may compute them in getters. */
function plainError({ index, line, column, fieldName, reason, action }: ValidationError): object {
  return {
    index: index ?? null,
    line: line ?? null,
    column: column ?? null,
    fieldName: fieldName ?? null,
    reason,
    action,
  };
}

function summarise(errors: readonly ValidationError[]): string {
  const [first] = errors;
  if (!first) return 'The input is not valid.';
  const place = first.line === undefined ? '' : `Line ${first.line}: `;
  const others = errors.length > 1 ? ` (The first of ${errors.length} faults.)` : '';
  return `${place}${first.reason}${others}`;
}
