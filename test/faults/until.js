import { setTimeout as sleep } from 'node:timers/promises';

/** Long enough for a busy machine. Whatever takes longer is stuck. */
const PATIENCE_MS = 180_000;

/** The first answer of `attempt` that is truthy. */
export async function until(what, attempt, pauseMs = 50) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(pauseMs)) {
    const found = await attempt();
    if (found) return found;
  }
  throw new Error(`Waited in vain until ${what}.`);
}
