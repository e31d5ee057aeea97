import { setImmediate as nextTurn } from 'node:timers/promises';

const TURN_MS = 20;

/**
 * A computation that can wait for the engine, or give way to other requests. A query takes millions of small steps
 * and waits at a handful, and a generator's step costs far less than an `await`.
 */
export type Work<Result> = Generator<Promise<unknown> | undefined, Result, unknown>;

export function* waitFor<Result>(promise: Promise<Result>): Work<Result> {
  return (yield promise) as Result;
}

/** Runs work to its end, or until the signal fires. */
export async function perform<Result>(work: Work<Result>, signal: AbortSignal): Promise<Result> {
  let turnStarted = performance.now();
  let step = work.next();
  while (!step.done) {
    let answer: unknown;
    if (step.value || performance.now() - turnStarted > TURN_MS) {
      answer = await step.value;
      await nextTurn();
      signal.throwIfAborted();
      turnStarted = performance.now();
    }
    step = work.next(answer);
  }
  return step.value;
}
