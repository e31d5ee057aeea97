import type { BusinessDate } from 'countersign/platform/internal';
import { compare, exact } from '../rules/exact.js';
import type { PlaceResult } from '../rules/place-judge.js';
import type { BreachRun, IncidentFindings, IncidentFlag, JudgedStatus } from './incident.js';

/** A result that has figures. */
export interface JudgedResult extends PlaceResult {
  readonly status: JudgedStatus;
  readonly value: string;
  readonly headroom: string;
}

/** The verdict that a result gives an incident, if any. Part of the facts can show a breach once the rest is late, but never its end. */
export function verdictOf(result: PlaceResult): JudgedResult | undefined {
  const { status, provisionalStatus, missingFeeds } = result;
  if (status === 'NO_DATA' || status === 'ERROR') return undefined;
  if (status !== 'INCOMPLETE') return result as JudgedResult;
  const isLateBreach = provisionalStatus === 'BREACH' && missingFeeds?.some((feed) => feed.status === 'LATE');
  return isLateBreach ? ({ ...result, status: 'BREACH' } as JudgedResult) : undefined;
}

/** What a result makes of a place's findings, or nothing if it is no event. */
export function afterResult(
  before: IncidentFindings | undefined,
  result: JudgedResult,
  asOfDate: BusinessDate,
  isClosedDay = false,
): IncidentFindings | undefined {
  if (result.status === 'PASS' && !before?.isOpen) return undefined;
  if (before?.isOpen && isRepeat(before, result, asOfDate)) return undefined;
  const { limitId, status, value, limitValue, headroom, utilization } = result;
  const isBreach = status === 'BREACH';
  return {
    limitId,
    limitType: result.limitType ?? null,
    limitVersion: result.limitVersion ?? null,
    asOfDate,
    resultStatus: status,
    value,
    limitValue,
    headroom,
    utilization,
    flag: null,
    isOpen: status !== 'PASS',
    awaitsReview: isBreach || (before?.awaitsReview ?? false),
    runs: (before?.runs ?? 0) + Number(isBreach && !before?.run),
    run: isBreach ? extendRun(before?.run, asOfDate, utilization, isClosedDay) : null,
    referenceChange: isBreach ? null : (before?.referenceChange ?? null),
  };
}

/** A flag changes nothing else: only a figure can resolve an incident or end its run. */
export function afterFlag(before: IncidentFindings, flag: IncidentFlag | null): IncidentFindings | undefined {
  return before.isOpen && before.flag !== flag ? { ...before, flag } : undefined;
}

function isRepeat(before: IncidentFindings, result: JudgedResult, asOfDate: BusinessDate): boolean {
  return (
    before.asOfDate === asOfDate &&
    before.resultStatus === result.status &&
    before.value === result.value &&
    before.limitId === result.limitId &&
    before.limitValue === result.limitValue
  );
}

function extendRun(
  run: BreachRun | null | undefined,
  date: BusinessDate,
  utilization: string | null,
  isClosedDay: boolean,
): BreachRun {
  if (!run) return { firstDate: date, lastDate: date, days: 1, peakUtilization: utilization };
  const peak = run.peakUtilization;
  const isHigher = utilization !== null && (peak === null || compare(exact(utilization), exact(peak)) > 0);
  return {
    firstDate: date < run.firstDate ? date : run.firstDate,
    lastDate: date,
    days: run.days + Number(date > run.lastDate && !isClosedDay),
    peakUtilization: isHigher ? utilization : peak,
  };
}
