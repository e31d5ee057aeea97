import { isBusinessDate } from 'countersign/platform/internal';
import { ExpressionError } from '../expressions/syntax.js';
import type { Timer } from './definition.js';

export interface Schedule {
  /** In milliseconds since 1970. */
  readonly due: number;
  /** Of a cycle: the duration between repetitions, and how many are left after this one, if they end. */
  readonly every?: string;
  readonly left?: number;
}

const DURATION =
  /^P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;
const DATE = /^(\d{4}-\d\d-\d\d)(?:(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;
const CYCLE = /^R([1-9]\d*)?(?:\/([^/]+))?\/(P[^/]+)$/;
const LATEST = Date.UTC(9999, 0);

/** When an ISO 8601 duration, date or cycle first falls due. Everything is in UTC unless it gives an offset. */
export function scheduleOf(form: Timer['form'], text: string, now: number): Schedule {
  if (form === 'duration') return { due: addDuration(now, text) };
  if (form === 'date') return { due: timeOf(text) };
  const [, count, start, every] = CYCLE.exec(text) ?? [];
  if (every === undefined) throw new ExpressionError(`"${text}" is not a cycle such as R3/PT4H.`);
  const afterOnePeriod = addDuration(now, every);
  if (afterOnePeriod < now + 1000)
    throw new ExpressionError(`The turns of "${text}" must be at least a second apart.`);
  return { due: start ? timeOf(start) : afterOnePeriod, every, left: count ? Number(count) - 1 : undefined };
}

/** The repetition after one that has just fired. Those that were missed meanwhile are not made up for. */
export function nextRepetition({ due, every, left }: Schedule, now: number): Schedule | undefined {
  if (every === undefined || left === 0) return undefined;
  const onTime = addDuration(due, every);
  return { due: onTime > now ? onTime : addDuration(now, every), every, left: left && left - 1 };
}

function addDuration(time: number, text: string): number {
  const parts = DURATION.exec(text)?.slice(1);
  const [years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0] =
    parts?.map((part) => Number(part ?? 0)) ?? [];
  const date = new Date(time);
  const day = date.getUTCDate();
  // Day 0 of the month after is the last day of the month wanted: a month from 31 January is the end of February.
  date.setUTCMonth(date.getUTCMonth() + years * 12 + months + 1, 0);
  date.setUTCDate(Math.min(day, date.getUTCDate()));
  const due =
    date.getTime() + Math.round(((((weeks * 7 + days) * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000);
  if (!parts || !(due < LATEST))
    throw new ExpressionError(`"${text}" is not a duration such as PT4H or P2D.`);
  return due;
}

function timeOf(text: string): number {
  const [, day, clock = 'T00:00', zone = 'Z'] = DATE.exec(text) ?? [];
  const time = isBusinessDate(day) ? Date.parse(day + clock + zone) : NaN;
  if (Number.isNaN(time)) throw new ExpressionError(`"${text}" is not a time such as 2026-03-16T17:00:00Z.`);
  return time;
}
