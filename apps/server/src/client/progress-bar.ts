import { SingleBar } from 'cli-progress';
import type { JobProgress } from 'countersign/platform/internal';
import { printable } from './printable.js';

/** One line that shows the current step. It draws only on a terminal, so logs stay clean. */
export class ProgressBar {
  private bar?: SingleBar;

  constructor(private readonly stream: NodeJS.WritableStream = process.stderr) {}

  show({ step, done, total }: JobProgress): void {
    const payload = { step: printable(step), share: total ? '' : (done?.toLocaleString('en') ?? '…') };
    const value = total ? Math.min((done ?? 0) / total, 1) : 0;
    if (!this.bar) {
      // Line wrapping is left alone, since Ctrl+C would leave it switched off.
      this.bar = new SingleBar({
        stream: this.stream,
        clearOnComplete: true,
        linewrap: true,
        format: lineOf,
      });
      this.bar.start(1, value, payload);
    }
    this.bar.update(value, payload);
  }

  /** Call it before printing anything. */
  clear(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}

const WIDTH = 30;

function lineOf(
  _options: unknown,
  { value }: { value: number },
  { step, share }: { step: string; share: string },
): string {
  if (share) return `${step} ${share}`;
  return `${step} [${'='.repeat(Math.round(value * WIDTH)).padEnd(WIDTH)}] ${Math.floor(value * 100)}%`;
}
