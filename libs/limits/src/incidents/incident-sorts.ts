import type { Sort } from '../common/ordering.js';

export const INCIDENT_SORTS = {
  opened: { keys: [], direction: 'asc' },
  updated: { keys: [{ number: 'extract(epoch FROM incident.updated_at)' }], direction: 'desc' },
  utilization: { keys: [{ number: 'incident.utilization' }], direction: 'desc' },
  peakUtilization: { keys: [{ number: 'run.peak_utilization' }], direction: 'desc' },
  daysInBreach: { keys: [{ number: 'run.days' }, { number: 'incident.utilization' }], direction: 'desc' },
  headroom: { keys: [{ number: 'incident.headroom' }], direction: 'asc' },
  location: { keys: [{ text: 'incident.location' }], direction: 'asc' },
} as const satisfies Record<string, Sort>;

export type IncidentSort = keyof typeof INCIDENT_SORTS;
