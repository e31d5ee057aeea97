import type { Type } from '@nestjs/common';
import type { Request } from 'express';
import passport from 'passport';

/**
 * Keeps a strategy out of Passport's registry. That is one for the whole process, so a host or another of our
 * servers could get the strategy from it.
 */
export function unregistered<Mixin extends Type<object>>(mixin: Mixin): Mixin {
  Object.assign(mixin.prototype, { getPassportInstance: () => new passport.Passport() });
  return mixin;
}

/** What the strategy's `validate` gave, or nothing if it failed, passed or redirected. Its errors are thrown. */
export function runStrategy(strategy: passport.Strategy, request: Request): Promise<unknown> {
  return new Promise((resolve, reject) => {
    // Express takes some values that are thrown, such as 'route', for leave to go on.
    const fail = (error: unknown): void =>
      reject(error && typeof error === 'object' ? (error as Error) : new Error(String(error)));
    const done = (error?: unknown, user?: unknown): void =>
      error ? fail(error) : resolve(user || undefined);
    // Passport puts a request's callbacks on the object that it is given, so requests must not share one.
    const attempt = Object.create(strategy) as passport.StrategyCreated<passport.Strategy>;
    // Passport would drop the rejection of an async `authenticate`, and that would end the process.
    attempt.authenticate = (...given) =>
      Promise.resolve(strategy.authenticate.apply(attempt, given)).catch(fail);
    // A redirect is written to this response, and so reaches nobody.
    const response = { setHeader: () => undefined, end: () => done() };
    const run = passport.authenticate(attempt, { session: false }, done) as (...all: unknown[]) => void;
    try {
      run(request, response, done);
    } catch (error) {
      fail(error);
    }
  });
}
