import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { addDays } from 'countersign/platform';
import { verifyEvidence } from 'countersign/sign-off';
import { until } from '../until.js';
import { loadPath, query, tradesFile } from './facts.js';

const FIRST_DATE = '1990-01-01';
const ADD_ONS = [1, 10, 100];
/** Ten trades of 1,000, and each add-on once. */
const SIGNED_TOTAL = '10111';

/** Takes one date after another from its load to its approval, a request at a time. */
export class SignOffs {
  name = 'steps of sign-off';
  tasks = [];

  constructor(staff, report, mailbox, folder) {
    Object.assign(this, { staff, report, mailbox, folder });
  }

  async setUp() {
    const { checker } = this.staff;
    const dates = { startDate: FIRST_DATE, endDate: '2025-12-31' };
    const definition = { name: 'Bank', workflowType: '4-eyes', server: 'Risk', cube: 'Exposure', ...dates };
    const { id } = await checker.post('sign-off/definitions', definition);
    await checker.post(`sign-off/definitions/${id}/actions`, { action: 'PUBLISH' });
  }

  async step() {
    const task = this.tasks.at(-1);
    if (!task || task.isApproved) return this.#openDay();
    const { maker, checker } = this.staff;
    const { status, version } = await until(`the task of ${task.date} can be worked on`, async () => {
      const found = await maker.get(task.path);
      return ['NOT_STARTED', 'INITIATED', 'PENDING', 'APPROVED'].includes(found.status) && found;
    });
    const act = (caller, action) => this.#send(caller, `${task.path}/actions`, { action, version });
    if (status === 'APPROVED') throw new Error(`The task of ${task.date} was approved, and nobody was told.`);
    if (status === 'NOT_STARTED') await act(maker, 'START');
    else if (status === 'PENDING') task.isApproved = await act(checker, 'APPROVED');
    else if (task.adjustments === ADD_ONS.length) task.submissions += await act(maker, 'REQUEST_APPROVAL');
    else {
      const adjustment = {
        type: 'ADD',
        location: '',
        input: { value: ADD_ONS[task.adjustments] },
        reason: 'Late',
      };
      task.adjustments += await this.#send(maker, `${task.path}/adjustments`, adjustment);
    }
  }

  async finish() {
    while (!this.tasks.at(-1).isApproved) await this.step();
  }

  async check() {
    const { admin } = this.staff;
    this.report.count('acknowledged: tasks adjusted three times and approved', this.tasks.length);
    for (const { date, path, submissions } of this.tasks) {
      const [signed] = await query(admin, 'Exposure', { asOfDate: date, measures: ['MV'], view: 'approved' });
      const found = {
        status: (await admin.get(path)).status,
        total: signed?.MV,
        adjustments: (await admin.client.items(`${path}/adjustments`)).length,
        approvals: (await admin.client.items(`${path}/approvals`)).length,
        evidence: await this.#faultsOfEvidence(path),
        requests: this.mailbox.mails().filter((mail) => isRequestFor(date, mail)).length,
      };
      const wanted = {
        status: 'APPROVED',
        total: SIGNED_TOTAL,
        adjustments: ADD_ONS.length,
        approvals: 1,
        evidence: [],
      };
      this.report.expect(`The task of ${date}`, found, { ...wanted, requests: submissions });
    }
  }

  async #openDay() {
    const { admin } = this.staff;
    const date = addDays(FIRST_DATE, this.tasks.length);
    await admin.post(loadPath('Trades', { asOfDate: date, mode: 'replace' }), tradesFile(10, 'close', 1000));
    const find = async () => (await admin.get(`sign-off/tasks?asOfDate=${date}`)).items[0];
    const { id } = await until(`there is a task for ${date}`, find);
    this.tasks.push({ date, path: `sign-off/tasks/${id}`, adjustments: 0, submissions: 0, isApproved: 0 });
  }

  /** 1 if it was done. 0 if it was refused because an outage of the engine had moved the task meanwhile. */
  async #send(caller, path, body) {
    const { status, bytes } = await caller.send('POST', path, body);
    if (status < 300) return 1;
    if (status !== 409) throw new Error(`POST ${path}: ${status} ${bytes}`);
    this.report.count('answers: 409 for a task that had moved');
    return 0;
  }

  async #faultsOfEvidence(path) {
    const { status, bytes } = await this.staff.admin.send('GET', `${path}/evidence`);
    if (status !== 200) return [String(bytes)];
    await writeFile(join(this.folder, 'evidence.zip'), bytes);
    return (await verifyEvidence(join(this.folder, 'evidence.zip'))).differences;
  }
}

function isRequestFor(date, { to, subject, text }) {
  return to === 'checker@example.com' && subject.includes(date) && text.includes('PENDING');
}
