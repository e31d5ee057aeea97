import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { shippedPath } from 'countersign/platform';

export const COMMAND = shippedPath('dist/apps/server/src/main.js');

const started = new Set<Program>();

/** A real process, with all that it has printed. */
export class Program {
  output = '';
  readonly child;
  readonly exited: Promise<number | null>;

  constructor(command: string, parameters: string[], options = {}) {
    this.child = spawn(command, parameters, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
    for (const stream of [this.child.stdout, this.child.stderr])
      stream.on('data', (text) => {
        this.output += text;
        globalThis.keepForFailure(text);
      });
    this.exited = once(this.child, 'close').then(([status]) => status);
    started.add(this);
  }

  /** The address that the server prints once it listens. */
  address(): Promise<string> {
    return eventually(() => {
      const url = /http:\/\/127\.0\.0\.1:\d+/.exec(this.output)?.[0];
      if (!url && this.child.exitCode !== null) throw new Error(`The server did not start:\n${this.output}`);
      return url;
    });
  }

  end(signal = 'SIGTERM') {
    this.child.kill(signal);
    return this.exited;
  }
}

export function countersign(...parameters: string[]): Program {
  return new Program(process.execPath, [COMMAND, ...parameters]);
}

export async function endPrograms() {
  await Promise.all([...started].map((program) => program.end()));
  started.clear();
}

export async function eventually(attempt, seconds = 100) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(50)) {
    const found = await attempt();
    if (found) return found;
  }
  throw new Error(`Not within ${seconds} s: ${attempt}`);
}
