import { structureFile } from './approvals.js';
import { TRADES } from './replacements.js';

/** Evaluates two desks that always breach, while their trades are replaced. */
export class Evaluations {
  name = 'evaluations';
  sent = 0;
  answers = [];

  constructor(staff, report) {
    Object.assign(this, { staff, report });
  }

  async setUp() {
    const { admin } = this.staff;
    await admin.post('limit-structures/import', structureFile('judged', 'Desk', 'StraightThrough'));
    await admin.post('limits', {
      structureId: 'judged',
      scope: 'Desk=*',
      limitValue: 1,
      startDate: '2026-01-01',
    });
  }

  async step() {
    this.sent++;
    const answer = await this.staff.maker.post('evaluations', { structureIds: ['judged'] });
    if (answer) this.answers.push(answer);
  }

  async check() {
    const { client } = this.staff.admin;
    const stored = new Map(
      (await client.items('evaluations?trigger=REQUEST')).map((each) => [each.id, each]),
    );
    this.report.expect('The count of evaluations', stored.size, this.sent);
    for (const { id, counts } of this.answers) {
      this.report.expect(`The counts of the evaluation ${id}`, stored.get(id)?.counts, counts);
      const results = await client.items(`evaluations/${id}/results`);
      if (counts.ERROR > 0) this.report.count('evaluations that met an outage, and said ERROR');
      else this.#checkResults(id, results);
    }
    const incidents = await client.items('incidents?structureId=judged');
    const places = incidents.map(({ location, status }) => `${location} ${status}`).sort();
    this.report.expect('The incidents', places, ['Desk=FX BREACHED', 'Desk=RATES BREACHED']);
  }

  /** Both desks are judged on one whole load. */
  #checkResults(id, results) {
    const value = String(Math.round(results[0]?.value / (TRADES / 2)) * (TRADES / 2));
    const found = results.map((result) => `${result.status} ${result.value}`);
    this.report.expect(`The results of the evaluation ${id}`, found, [`BREACH ${value}`, `BREACH ${value}`]);
  }
}
