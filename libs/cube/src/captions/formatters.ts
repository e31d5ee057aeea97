import { Injectable } from '@nestjs/common';
import { datePattern, numberPattern } from 'countersign/files/internal';
import { type EntryDecorator, entryDecorator, InvalidProblem, Registry } from 'countersign/platform/internal';

/** Turns a member or a value, as queries give it, into what people read. `N/A` and empty cells never reach it. */
export type Format = (text: string) => string;

export interface Formatter {
  /** What it can format. Absent means anything. */
  readonly reads?: 'numbers' | 'dates';
  /** Called with what stands between the brackets of `KEY[pattern]`, or with empty text for a bare `KEY`. */
  create(pattern: string): Format;
}

const NUMBER: Formatter = { reads: 'numbers', create: (pattern) => numberPattern(needed(pattern)) };
const DATE: Formatter = { reads: 'dates', create: (pattern) => datePattern(needed(pattern)) };

/**
 * What a level's or a measure's `formatter` can name. `DATE` and `NUMBER` are built in, the second also as `DOUBLE`
 * and `INT`.
 *
 * @example formatters.register('SUFFIX', { create: (suffix) => (member) => member + suffix });
 */
@Injectable()
export class Formatters extends Registry<Formatter> {
  constructor() {
    super('formatter');
    this.register('DATE', DATE);
    for (const key of ['NUMBER', 'DOUBLE', 'INT']) this.register(key, NUMBER);
  }
}

/** The key and the pattern of `KEY[pattern]`. */
export function splitFormatter(written: string): { key: string; pattern: string } {
  const [, key = written, pattern = ''] = /^([^[]+)\[(.*)\]$/s.exec(written) ?? [];
  return { key: key.trim(), pattern };
}

function needed(pattern: string): string {
  if (pattern !== '') return pattern;
  throw new InvalidProblem({
    reason: 'This formatter needs a pattern in brackets, such as NUMBER[#,##0.00] or DATE[dd MMM yyyy].',
    action: 'Add the pattern.',
  });
}

/** Registers a provider as the formatter with this key. */
export function Formatter(key: string): EntryDecorator<Formatter> {
  return entryDecorator(Formatters, (registry, entry: Formatter) => registry.register(key, entry));
}
