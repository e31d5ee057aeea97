import Table from 'cli-table3';
import { numberPattern } from 'countersign/files/internal';
import { Decimal, type Page } from 'countersign/platform/internal';
import { printable } from '../client/printable.js';
import { LOGINS, PASSWORD, signIn } from './demo-staff.js';

type Breach = Readonly<Record<'structureId' | 'location' | 'value' | 'limitValue', string>> & {
  readonly utilization: string | null;
};

const MOST_BREACHES = 20;

/** What a start prints: the breaches, the address and the logins. */
export async function demoWelcome(url: string, dataDir: string): Promise<string> {
  const analyst = await signIn(url, 'analyst');
  const { asOfDate } = await analyst.get<{ asOfDate: string }>('as-of-date');
  const { items, next } = await analyst.get<Page<Breach>>('limit-results', {
    status: 'BREACH',
    pageSize: String(MOST_BREACHES),
  });
  return [
    items.length > 0 ? `Breaches of the synthetic bank on ${asOfDate}:` : `No breach on ${asOfDate}.`,
    ...(items.length > 0 ? [breachTable(items)] : []),
    ...(next === null ? [] : [`These are the first ${MOST_BREACHES}.`]),
    '',
    `Countersign is at ${url}, and its API at ${url}/api/docs`,
    '',
    `Logins, each with the password "${PASSWORD}":`,
    ...Object.entries(LOGINS).map(([name, purpose]) => `  ${name.padEnd(15)}${purpose}`),
    '',
    `The data is in ${dataDir}, with the loaded files in samples/. Remove that folder to start afresh.`,
    'Ctrl+C stops the server.',
  ].join('\n');
}

function breachTable(breaches: readonly Breach[]): string {
  const whole = numberPattern('#,##0');
  const table = new Table({
    head: ['Status', 'Structure', 'Place', 'Value', 'Limit', 'Used'],
    colAligns: ['left', 'left', 'left', 'right', 'right', 'right'],
    style: { head: [], border: [], compact: true },
  });
  for (const { structureId, location, value, limitValue, utilization } of breaches) {
    const used = utilization === null ? '' : `${new Decimal(utilization).times(100).toFixed(1)}%`;
    table.push([
      'BREACH',
      printable(structureId),
      printable(location),
      whole(value),
      whole(limitValue),
      used,
    ]);
  }
  return table.toString();
}
