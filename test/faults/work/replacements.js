import { loadPath, query, TODAY, tradesFile } from './facts.js';

export const TRADES = 2000;

/** Replaces today's trades again and again. In load n every trade is worth n, so half a load cannot pass for a whole. */
export class Replacements {
  name = 'loads that replace a date';
  sent = 0;
  acknowledged = 0;

  constructor(staff, report) {
    Object.assign(this, { staff, report });
  }

  setUp() {
    return this.step();
  }

  async step() {
    const n = ++this.sent;
    await this.staff.admin.post(
      loadPath('Trades', { asOfDate: TODAY, mode: 'replace' }),
      tradesFile(TRADES, n, n),
    );
    this.acknowledged = n;
  }

  async check() {
    const oldest = this.acknowledged;
    const request = { asOfDate: TODAY, levels: ['Feed'], measures: ['MV'] };
    const rows = await query(this.staff.maker, 'Exposure', request);
    const n = Number(rows[0]?.Feed);
    this.report.expect("Today's trades", rows, [{ Feed: String(n), MV: String(n * TRADES) }]);
    if (!(n >= oldest && n <= this.sent))
      this.report.violate(`Load ${n} was read after load ${oldest} was acknowledged.`);
  }
}
