import type { LoggerService } from '@nestjs/common';
import { type DestinationStream, type Level, type Logger, pino } from 'pino';
import { codeOf, messageOf } from '../problems/error-text.js';
import { currentRequestId } from './request-context.js';

/** Nest announces every module and route at start. That is detail. */
const NEST_START_UP = /^(InstanceLoader|RoutesResolver|RouterExplorer|NestFactory|NestApplication)$/;

/**
 * Writes what Nest's `Logger` is given as JSON lines. A message is a text, or an object with `msg` and more fields.
 * Of an error it keeps the message, code and stack alone, because a database error carries the statement's values.
 */
export class StructuredLogger implements LoggerService {
  private readonly lines: Logger;

  constructor(level: Level | 'silent', destination?: DestinationStream) {
    this.lines = pino(
      {
        level,
        base: undefined,
        timestamp: pino.stdTimeFunctions.isoTime,
        formatters: { level: (label) => ({ level: label }) },
        mixin: () => ({ requestId: currentRequestId() }),
      },
      destination,
    );
  }

  log(message: unknown, ...details: unknown[]): void {
    this.write(NEST_START_UP.test(String(details.at(-1))) ? 'debug' : 'info', message, details);
  }

  error(message: unknown, ...details: unknown[]): void {
    // Nest reports a failed start here and then throws it, and whoever catches it says it better.
    this.write(details.at(-1) === 'ExceptionHandler' ? 'debug' : 'error', message, details);
  }

  warn(message: unknown, ...details: unknown[]): void {
    this.write('warn', message, details);
  }

  debug(message: unknown, ...details: unknown[]): void {
    this.write('debug', message, details);
  }

  private write(level: Level, message: unknown, details: unknown[]): void {
    if (!this.lines.isLevelEnabled(level)) return;
    const context = typeof details.at(-1) === 'string' ? details.pop() : undefined;
    const cause = isError(message) ? message : details[0];
    const isFields = typeof message === 'object' && !isError(message);
    this.lines[level]({
      context,
      ...(isFields ? message : { msg: messageOf(message) }),
      error: isError(cause) ? { message: cause.message, code: codeOf(cause), stack: cause.stack } : cause,
    });
  }
}

function isError(value: unknown): value is Error {
  return typeof value === 'object' && value !== null && 'stack' in value;
}
