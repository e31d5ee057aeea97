import { type BusinessDate, InvalidProblem } from 'countersign/platform/internal';
import { unquote } from './number-layout.js';

const TOKEN = /'[^']*'(?:'[^']*')*|([A-Za-z])\1*|[^A-Za-z]/g;

type DatePart = (day: Date) => string;

/**
 * Formats business dates by a pattern such as `dd MMM yyyy`, in English. `Y` and `D` are read as `y` and `d`, which
 * is what people who write `MM-DD-YY` mean.
 */
export function datePattern(pattern: string): (date: BusinessDate) => string {
  const parts = [...pattern.matchAll(TOKEN)].map(([token, letter]): DatePart => {
    const text = unquote(token);
    return letter === undefined ? () => text : datePart(letter, token.length, pattern);
  });
  return (date) => parts.map((part) => part(new Date(date))).join('');
}

function datePart(letter: string, width: number, pattern: string): DatePart {
  const padded = (value: number): string => String(value).padStart(width, '0');
  const length = width > 3 ? 'long' : 'short';
  switch (letter) {
    case 'y':
    case 'Y':
      return (day) => padded(width === 2 ? day.getUTCFullYear() % 100 : day.getUTCFullYear());
    case 'M':
      return width > 2 ? named({ month: length }) : (day) => padded(day.getUTCMonth() + 1);
    case 'd':
    case 'D':
      return (day) => padded(day.getUTCDate());
    case 'E':
      return named({ weekday: length });
    default:
      throw new InvalidProblem({
        reason: `The date pattern "${pattern}" has the unknown letter ${letter}.`,
        action: "Use y, M, d and E, and put other letters between apostrophes: 'Day' d.",
      });
  }
}

function named(options: Intl.DateTimeFormatOptions): DatePart {
  const format = new Intl.DateTimeFormat('en-US', { ...options, timeZone: 'UTC' });
  return (day) => format.format(day);
}
