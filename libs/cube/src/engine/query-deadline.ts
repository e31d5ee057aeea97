import { TooLargeProblem } from 'countersign/platform/internal';

/** Runs a query with a signal that fires when its time is up or its caller gives up, and then fails at once. */
export async function withinDeadline<Result>(
  milliseconds: number,
  given: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<Result>,
  setting = 'cube.query-timeout',
): Promise<Result> {
  given?.throwIfAborted();
  const controller = new AbortController();
  const aborted = new Promise<never>((_, reject) =>
    controller.signal.addEventListener('abort', () => reject(controller.signal.reason as Error)),
  );
  const giveUp = (): void => controller.abort(given?.reason);
  const timer = setTimeout(
    () => {
      const detail = `The query was cancelled after ${milliseconds / 1000} s.`;
      controller.abort(new TooLargeProblem(detail, setting));
    },
    Math.min(milliseconds, 2 ** 31 - 1),
  );
  given?.addEventListener('abort', giveUp);
  try {
    // A customer's post-processor may never look at the signal.
    return await Promise.race([work(controller.signal), aborted]);
  } finally {
    clearTimeout(timer);
    given?.removeEventListener('abort', giveUp);
  }
}
