import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ReadingOptions } from 'countersign/files/internal';
import { isBusinessDate } from 'countersign/platform/internal';

export function withReadingFlags(command: Command): Command {
  return command
    .optionsGroup('If a file is ambiguous:')
    .option('--encoding <name>', 'such as windows-1250')
    .option('--separator <mark>', 'comma, semicolon, tab, pipe, or the character')
    .option('--decimal <mark>', 'point or comma')
    .option('--date-format <pattern>', 'such as dd/MM/yyyy or MM/dd/yy')
    .option('--sheet <name>', 'the sheet of a workbook, by name or number')
    .optionsGroup('Options:');
}

export function readingOptionsOf(flags: ReadingOptions): Record<keyof ReadingOptions, string | undefined> {
  const { encoding, separator, decimal, dateFormat, sheet } = flags;
  return { encoding, separator, decimal, dateFormat, sheet };
}

export function asOfDateFlag(description: string): Option {
  return new Option('--as-of-date <date>', description).argParser((text) => {
    if (isBusinessDate(text)) return text;
    throw new InvalidArgumentError('Write a date such as 2026-03-16.');
  });
}
