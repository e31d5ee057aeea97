import { withinDeadline } from 'countersign/cube/internal';
import type { QueryContext } from 'countersign/mdx/internal';
import type { ExtractionSettings } from '../extraction-settings.js';

/** Runs one query within its own time limit and the server's. It returns only when the work has really stopped. */
export async function withinTimeLimit<Result>(
  { queriesTimeLimit = Infinity }: QueryContext,
  { timeLimit }: ExtractionSettings,
  given: AbortSignal,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const asked = queriesTimeLimit * 1000;
  const setting = asked < timeLimit ? 'context.queriesTimeLimit' : 'extraction.time-limit';
  let running: Promise<Result> | undefined;
  try {
    return await withinDeadline(
      Math.min(asked, timeLimit),
      given,
      (signal) => (running = work(signal)),
      setting,
    );
  } finally {
    await running?.catch(() => undefined);
  }
}
