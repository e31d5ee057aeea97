import type { Sort } from '../../common/ordering.js';

/** What could not be judged ranks above a warning, as it may hide a breach. */
const SEVERITY = `array_position('{PASS,WARNING,NO_DATA,INCOMPLETE,ERROR,BREACH}'::text[], result.status)`;

export const RESULT_SORTS = {
  severity: { keys: [{ number: SEVERITY }, { number: 'result.utilization' }], direction: 'desc' },
  utilization: { keys: [{ number: 'result.utilization' }], direction: 'desc' },
  headroom: { keys: [{ number: 'result.headroom' }], direction: 'asc' },
  value: { keys: [{ number: 'result.value' }], direction: 'desc' },
  limitValue: { keys: [{ number: 'result.limit_value' }], direction: 'desc' },
  location: { keys: [{ text: 'result.location' }], direction: 'asc' },
  limitId: { keys: [{ text: 'result.limit_id' }], direction: 'asc' },
} as const satisfies Record<string, Sort>;

export type ResultSort = keyof typeof RESULT_SORTS;

/** Puts first the place that needs attention most. */
export const WORST_FIRST = `${SEVERITY} DESC, result.utilization DESC NULLS LAST, result.location`;
