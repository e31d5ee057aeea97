import type { Notice } from 'countersign/notifications/internal';
import { Decimal } from 'countersign/platform/internal';
import type { Alert, AlertKind } from './alert.js';

export interface DigestLine extends Omit<Alert, 'addressing'> {
  readonly structureName: string;
  readonly subject?: string;
}

const WORDING: Record<AlertKind, { label: string; one: string; many: string; advice: string }> = {
  breach: {
    label: 'Breach',
    one: 'limit breach',
    many: 'limit breaches',
    advice: 'Each breach awaits a review.',
  },
  escalation: {
    label: 'Not reviewed',
    one: 'unreviewed limit breach',
    many: 'unreviewed limit breaches',
    advice: 'Nobody has reviewed these breaches in time.',
  },
  error: {
    label: 'Error',
    one: 'evaluation error',
    many: 'evaluation errors',
    advice: 'A place in error has not been checked, and may be in breach.',
  },
};

/** One recipient's mail, from the lines that they may see. */
export function digestNotice(lines: readonly DigestLine[]): Notice {
  const kinds = [...new Set(lines.map(({ kind }) => kind))];
  const counted = kinds.map((kind) => {
    const count = lines.filter((line) => line.kind === kind).length;
    return `${count} ${count === 1 ? WORDING[kind].one : WORDING[kind].many}`;
  });
  const dates = [...new Set(lines.map(({ asOfDate }) => asOfDate))];
  const summary = counted.join(' and ') + (dates.length === 1 ? ` on ${dates[0]}` : '');
  const lead = lines.find(({ subject }) => subject)?.subject;
  return {
    kind: kinds.includes('escalation') ? 'limit-escalations' : 'limit-alerts',
    subject: lead ? `${lead}: ${summary}` : summary,
    paragraphs: kinds.map((kind) => WORDING[kind].advice),
    table: {
      columns: ['Finding', 'Structure', 'Place', 'Limit', 'Value', 'Limit value', 'Utilization'],
      rows: lines.map(rowOf),
    },
    path: '/console/status/incidents',
  };
}

function rowOf({
  kind,
  error,
  structureName,
  location,
  limitId,
  value,
  limitValue,
  utilization,
}: DigestLine): string[] {
  const finding = WORDING[kind].label + (error === null ? '' : `: ${error}`);
  // Rounded up, so that a breach never reads as 100.0%.
  const percent =
    utilization === null ? '' : `${new Decimal(utilization).times(100).toFixed(1, Decimal.ROUND_CEIL)}%`;
  return [finding, structureName, location, limitId, value ?? '', limitValue, percent];
}
