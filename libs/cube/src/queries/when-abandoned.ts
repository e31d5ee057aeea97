import { Problem } from 'countersign/platform/internal';
import type { Response } from 'express';

/** Fires when the caller hangs up, so that the engine stops working for nobody. */
export function whenAbandoned(response: Response): AbortSignal {
  const controller = new AbortController();
  response.once('close', () => {
    if (!response.writableEnded)
      controller.abort(new Problem(408, 'The caller did not wait for the answer.'));
  });
  return controller.signal;
}
