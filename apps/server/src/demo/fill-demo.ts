import { randomBytes } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type CountersignOptions, startServer } from 'countersign';
import { CalendarsService } from 'countersign/calendar/internal';
import { csvLine } from 'countersign/files/internal';
import type { BusinessDate } from 'countersign/platform/internal';
import { ProgressBar } from '../client/progress-bar.js';
import { ServerClient } from '../client/server-client.js';
import { delegateApprovals, issueTokens } from './demo-access.js';
import { closeFirstDays, scheduleRaise, waiveTreasury } from './demo-days.js';
import { extractSignedFigures } from './demo-extraction.js';
import { limitTable, rejectRaise, structureTable } from './demo-limits.js';
import { signIn } from './demo-staff.js';
import { followUpBreaches, workOnSignOff } from './demo-work.js';
import { SyntheticBank, type Table } from './synthetic-bank.js';

const DAYS = 10;

/** Plays the bank's last days through the API of a server of its own, which it stops again. */
export async function fillDemo(options: CountersignOptions & { dataDir: string }): Promise<void> {
  const token = randomBytes(32).toString('hex');
  const filling = {
    'http.port': 0,
    'limits.evaluation.automatic': false,
    'security.api-tokens.feed': { token, roles: ['ROLE_ADMIN', 'ROLE_AUTO_APPROVE_LIMIT'] },
  };
  const server = await startServer({ ...options, config: [...(options.config ?? []), filling] });
  const progress = new ProgressBar();
  try {
    const feed = new ServerClient(server.url, `API-TOKEN ${token}`, progress);
    const calendar = server.application.get(CalendarsService).orWeekdays();
    const today = new Date().toISOString().slice(0, 10);
    const days = calendar.within(calendar.add(today, -DAYS), calendar.previous(today));
    const staff = {
      analyst: await signIn(server.url, 'analyst'),
      manager: await signIn(server.url, 'manager'),
    };
    await loadBank(feed, days, join(options.dataDir, 'samples'));
    await waiveTreasury(staff, days[0] ?? '');
    for (const [done, asOfDate] of days.entries()) {
      progress.show({ step: 'Evaluating', done, total: DAYS });
      await feed.post('evaluations', { asOfDate });
    }
    progress.show({ step: 'Signing off' });
    const [previous = '', last = ''] = days.slice(-2);
    await workOnSignOff(staff, previous, last);
    await extractSignedFigures(feed, staff, previous);
    await feed.post('evaluations', { asOfDate: last });
    await followUpBreaches(staff, last);
    await rejectRaise(staff, last);
    await scheduleRaise(staff, today);
    await closeFirstDays(server.url, staff, days[1] ?? '');
    await issueTokens(server.url);
    await delegateApprovals(server.url, staff, today);
  } finally {
    progress.clear();
    await server.stop();
  }
}

/** The last file of each kind stays in `samples`, to be looked at, changed and loaded again. */
async function loadBank(feed: ServerClient, days: readonly BusinessDate[], samples: string): Promise<void> {
  await mkdir(samples, { recursive: true });
  const upload = async (path: string, name: string, table: Table, query = {}): Promise<void> => {
    const file = join(samples, `${name}.csv`);
    await writeFile(file, table.map((row) => csvLine(row)).join(''));
    await feed.upload(path, query, file);
  };
  const load = (store: string, table: Table, asOfDate?: string): Promise<void> =>
    upload(`servers/Risk/stores/${store}/loads`, store, table, { asOfDate });

  const bank = new SyntheticBank();
  await load('BookTree', bank.bookTree);
  await load('Counterparties', bank.counterparties);
  for (const day of days) {
    const { fxRates, trades } = bank.nextDay();
    await load('FxRates', fxRates, day);
    for (const [name, table] of Object.entries(trades)) {
      if (name === 'TREASURY' && day === days[0]) continue;
      const query = { asOfDate: day, feed: name, expectRows: String(table.length - 1) };
      await upload('servers/Risk/stores/Trades/loads', `Trades-${name}`, table, query);
    }
  }
  const limits = await limitTable(async (query) => {
    const answer = await feed.post<{ rows: Record<string, string>[] }>(
      'servers/Risk/cubes/Trading/query',
      query,
    );
    return answer.rows;
  }, days[0] ?? '');
  await upload('limit-structures/import', 'structures', structureTable());
  await upload('limits/import', 'limits', limits);
}
