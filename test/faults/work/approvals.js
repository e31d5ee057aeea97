import { csvFile } from 'countersign/testing';

export function structureFile(id, keys, workflow) {
  const structure = {
    'Structure ID': id,
    Name: id,
    'Polling Frequency': 'INTRADAY',
    'KPI Type': 'Greater Than',
    'Measure Name': 'MV',
    'Scope Keys': keys,
    'Cube Name': 'Exposure',
    'Server Name': 'Risk',
    'Limit Changes Workflow': workflow,
    'Limit Changes Workflow Parameters': 'Approvers=MANAGERS',
  };
  return csvFile([Object.keys(structure), Object.values(structure)]);
}

/** One person proposes limits, and another approves them. The server gives the ids, so a repeat would make a second. */
export class Approvals {
  name = 'limits proposed and approved';
  count = 0;

  constructor(staff, report) {
    Object.assign(this, { staff, report });
  }

  setUp() {
    return this.staff.admin.post('limit-structures/import', structureFile('proposed', 'Desk', 'FourEyes'));
  }

  async step() {
    const { maker, checker } = this.staff;
    const n = ++this.count;
    const limit = { structureId: 'proposed', scope: `Desk=D${n}`, limitValue: n, startDate: '2026-01-01' };
    const isOurs = ({ scope }) => scope === limit.scope;
    const { id } =
      (await maker.post('limits', limit)) ??
      (await maker.get('limits?structureId=proposed&pageSize=10000')).items.find(isOurs);
    await checker.post(`limits/${id}/actions`, { action: 'APPROVED' });
  }

  async check() {
    const { client } = this.staff.admin;
    const limits = await client.items('limits?structureId=proposed');
    this.report.expect('The count of limits', limits.length, this.count);
    const audit = await client.items('audit?objectType=limit');
    for (const { id, scope, status, limitValue } of limits) {
      this.report.expect(`The limit ${id}`, [status, scope], ['APPROVED', `Desk=D${limitValue}`]);
      const steps = await client.items(`limits/${id}/history`);
      this.report.expect(`The steps of the limit ${id}`, steps.map(({ user }) => user).sort(), [
        'checker',
        'maker',
      ]);
      const entries = audit.filter(({ objectId, user }) => objectId === id && user === 'checker');
      const approvals = entries.filter(({ action }) => action === 'APPROVED');
      this.report.expect(`The audited approvals of the limit ${id}`, approvals.length, 1);
    }
  }
}
