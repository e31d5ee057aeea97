import { suggestNearest } from '../problems/nearest-name.js';
import { InvalidProblem } from '../problems/problem.js';
import { StartupError } from '../problems/startup-error.js';

/**
 * An extension point that adds rather than replaces. Register in `onModuleInit`.
 *
 * @example
 * export class Comparators extends Registry<Comparator> {
 *   constructor() { super('comparator'); }
 * }
 */
export class Registry<Entry> {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly noun: string) {}

  register(key: string, entry: Entry): void {
    if (this.entries.has(key)) throw new StartupError(`The ${this.noun} "${key}" is registered twice.`);
    this.entries.set(key, entry);
  }

  find(key: string): Entry | undefined {
    return this.entries.get(key);
  }

  /** Refuses an unknown key, naming the nearest one. */
  get(key: string): Entry {
    const entry = this.entries.get(key);
    if (entry !== undefined) return entry;
    throw new InvalidProblem({
      reason: `There is no ${this.noun} "${key}".${suggestNearest(key, this.keys())}`,
      action: `Use one of: ${this.keys().join(', ') || '(none is registered)'}.`,
    });
  }

  keys(): string[] {
    return [...this.entries.keys()];
  }

  values(): Entry[] {
    return [...this.entries.values()];
  }
}
