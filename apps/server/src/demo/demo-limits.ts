import { addDays, type BusinessDate, Decimal } from 'countersign/platform/internal';
import { proposeRaise } from './demo-raise.js';
import type { Staff } from './demo-staff.js';
import type { Table } from './synthetic-bank.js';

interface Structure {
  readonly id: string;
  readonly name: string;
  readonly group: string;
  readonly measure: string;
  readonly levels: readonly string[];
  readonly polling: 'EOD' | 'INTRADAY';
  readonly workflow?: string;
  /** The places that get a limit: all, unless this narrows them. */
  readonly scope?: string;
  readonly isFloor?: boolean;
  /** By place, the last day's figure as a share of its limit. Every other place is well inside its own. */
  readonly shares?: Readonly<Record<string, number>>;
}

/** The rows of a cube query on the last day. */
export type Figures = (query: object) => Promise<readonly Readonly<Record<string, string>>[]>;

const STRUCTURES: readonly Structure[] = [
  {
    id: 'division-es',
    name: 'Division expected shortfall',
    group: 'Market risk',
    measure: 'ES 97.5',
    levels: ['Division'],
    polling: 'EOD',
    workflow: 'SixEyes',
  },
  {
    id: 'desk-var',
    name: 'Desk VaR',
    group: 'Market risk',
    measure: 'VaR 99',
    levels: ['Desk'],
    polling: 'EOD',
    shares: { Credit: 1.12, FX: 0.92 },
  },
  {
    id: 'book-var',
    name: 'Book VaR',
    group: 'Market risk',
    measure: 'VaR 99',
    levels: ['Desk', 'Book'],
    polling: 'INTRADAY',
    shares: { 'Credit High Yield': 1.24, 'Commodities Energy': 0.93, 'Rates Swaps': 0.91 },
  },
  {
    id: 'desk-dv01',
    name: 'DV01 by currency',
    group: 'Market risk',
    measure: 'DV01',
    levels: ['Desk', 'Currency'],
    polling: 'INTRADAY',
    scope: 'Desk=[Rates + Credit + Treasury]',
    shares: { 'Rates EUR': 1.07, 'Credit USD': 0.94 },
  },
  {
    id: 'counterparty-notional',
    name: 'Counterparty notional',
    group: 'Credit risk',
    measure: 'Notional',
    levels: ['Counterparty'],
    polling: 'EOD',
  },
  {
    id: 'rating-notional',
    name: 'Notional by rating',
    group: 'Credit risk',
    measure: 'Notional',
    levels: ['Rating'],
    polling: 'EOD',
    shares: { BB: 1.06, BBB: 0.9 },
  },
  {
    id: 'liquidity-floor',
    name: 'Liquidity buffer floor',
    group: 'Liquidity risk',
    measure: 'Notional',
    levels: ['Book'],
    polling: 'EOD',
    scope: 'Book=Liquidity Buffer',
    isFloor: true,
    shares: { 'Liquidity Buffer': 1.6 },
  },
];

const USUAL_SHARES = [0.58, 0.41, 0.72, 0.49, 0.66, 0.33, 0.76];

export function structureTable(): Table {
  return tableOf(
    STRUCTURES.map(({ id, name, group, measure, levels, polling, workflow, isFloor }) => ({
      'Structure ID': id,
      Name: name,
      Group: group,
      'Server Name': 'Risk',
      'Cube Name': 'Trading',
      'Measure Name': measure,
      'Scope Keys': levels.join('|'),
      'Polling Frequency': polling,
      'KPI Type': isFloor ? 'Less Than' : 'Greater Than',
      'Absolute Value Indicator': 'true',
      'Warning Threshold': '85',
      'Limit Changes Workflow': workflow ?? 'FourEyes',
      'Limit Changes Workflow Parameters': 'Examiners=MANAGERS|Approvers=MANAGERS',
    })),
  );
}

/** Sizes each limit, to two digits, from the figure at its place. */
export async function limitTable(figures: Figures, startDate: BusinessDate): Promise<Table> {
  const limits: Record<string, string>[] = [];
  for (const { id, name, measure, levels, scope, shares } of STRUCTURES) {
    for (const row of await figures({ levels, measures: [measure], scope })) {
      const place = levels.map((level) => row[level]).join(' ');
      const share = shares?.[place] ?? USUAL_SHARES[limits.length % USUAL_SHARES.length] ?? 1;
      limits.push({
        'Structure ID': id,
        'Limit ID': `${id}-${place.toLowerCase().replaceAll(' ', '-')}`,
        'Limit Name': `${name}: ${place}`,
        Scope: levels.map((level) => `${level}=${row[level]}`).join('|'),
        'Limit Value': new Decimal(row[measure] ?? 0).abs().dividedBy(share).toSignificantDigits(2).toFixed(),
        'Start Date': startDate,
      });
    }
  }
  return tableOf(limits);
}

/** Leaves a raise that was turned down in the analyst's queue. */
export async function rejectRaise({ analyst, manager }: Staff, startDate: BusinessDate): Promise<void> {
  const path = await proposeRaise(analyst, 'desk-var-fx', {
    name: 'Desk VaR: FX, temporary raise',
    raise: (present) => present.times(2),
    startDate,
    endDate: addDays(startDate, 90),
    comment: 'The desk is close to its limit.',
  });
  const comment = 'Twice the limit for a quarter is too much. Ask for 20% until month end.';
  await manager.post(`${path}/actions`, { action: 'REJECTED', comment });
}

function tableOf(records: readonly Record<string, string>[]): Table {
  return [Object.keys(records[0] ?? {}), ...records.map((record) => Object.values(record))];
}
