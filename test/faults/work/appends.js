import { csvFile } from 'countersign/testing';
import { until } from '../until.js';
import { loadPath, query } from './facts.js';

const TICKS = 25;

/** Adds to a store with no key, each load under a name of its own. Every second one goes through a job. */
export class Appends {
  name = 'loads that append';
  sent = 0;
  acknowledged = 0;

  constructor(staff, report) {
    Object.assign(this, { staff, report });
  }

  async step() {
    const n = ++this.sent;
    const file = csvFile([['Feed', 'Size'], ...Array.from({ length: TICKS }, () => [n, 1])]);
    const path = loadPath('Ticks', { mode: 'upsert' });
    if (n % 2) await this.staff.admin.post(path, file);
    else await this.#follow(await this.staff.admin.post(path, file, { Prefer: 'respond-async' }));
    this.acknowledged = n;
  }

  async check() {
    const oldest = this.acknowledged;
    const rows = await query(this.staff.maker, 'Flow', { levels: ['Feed'], measures: ['Size'] });
    const sizes = new Map(rows.map(({ Feed, Size }) => [Number(Feed), Size]));
    for (let n = 1; n <= this.sent; n++)
      if (n <= oldest || sizes.has(n))
        this.report.expect(`The rows of append ${n}`, sizes.get(n), String(TICKS));
  }

  /** A load whose job met an outage fails, and waits for a person to try it again. */
  async #follow(accepted) {
    const { admin } = this.staff;
    const { id } =
      accepted ?? (await admin.get('jobs?pageSize=10000')).items.find(({ kind }) => kind === 'load-facts');
    const isDone = async () => {
      const { status, error } = await admin.get(`jobs/${id}`);
      if (status !== 'FAILED') return status === 'COMPLETED';
      this.report.expect(`The status of the failed load ${id} (${error.detail})`, error.status, 503);
      this.report.count('jobs: loads that failed with 503, and were tried again');
      await admin.post(`jobs/${id}/retry`);
      return false;
    };
    await until(`the job ${id} is done`, isDone, 200);
  }
}
