import type { ValidationError } from 'countersign/platform/internal';

/** Keeps the first so many faults of a file, and counts the rest. */
export class ErrorList {
  count = 0;
  private readonly kept: ValidationError[] = [];

  constructor(private readonly maxErrors: number) {}

  add(errors: readonly ValidationError[]): void {
    for (const error of errors) if (this.count++ < this.maxErrors) this.kept.push(error);
  }

  toArray(): ValidationError[] {
    if (this.count === this.kept.length) return this.kept;
    const reason = `The file has more faults than the ${this.maxErrors} that files.max-errors lets one answer list.`;
    return [...this.kept, { reason, action: 'Correct these, and send the file again.' }];
  }
}
