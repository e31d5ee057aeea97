import { until } from './until.js';
import { Appends } from './work/appends.js';
import { Approvals } from './work/approvals.js';
import { Evaluations } from './work/evaluations.js';
import { Readings } from './work/readings.js';
import { Replacements } from './work/replacements.js';
import { SignOffs } from './work/sign-offs.js';

/** Several kinds of work at once. Each knows what it was promised, and checks that at the end. */
export class Workload {
  #isRunning = false;
  #loops = [];

  constructor({ staff, report, mailbox, folder }) {
    const loaders = [new Replacements(staff, report), new Appends(staff, report)];
    this.workers = [
      ...loaders,
      new Readings(...loaders),
      new Approvals(staff, report),
      new Evaluations(staff, report),
      new SignOffs(staff, report, mailbox, folder),
    ];
    Object.assign(this, { admin: staff.admin, report });
  }

  async start() {
    for (const worker of this.workers) await worker.setUp?.();
    this.#isRunning = true;
    this.#loops = this.workers.map((worker) =>
      this.#work(worker).catch((error) => this.report.abort(error.stack)),
    );
    await this.everyoneSteps();
  }

  /** Waits until that many more steps are acknowledged. */
  steps(count) {
    const total = () => this.workers.reduce((sum, worker) => sum + this.#stepsOf(worker), 0);
    const wanted = total() + count;
    return until('the work goes on', () => total() >= wanted, 5);
  }

  /** The second step has begun after this call. */
  everyoneSteps() {
    const advance = (worker, wanted) =>
      until(`there are more ${worker.name}`, () => this.#stepsOf(worker) >= wanted);
    return Promise.all(this.workers.map((worker) => advance(worker, this.#stepsOf(worker) + 2)));
  }

  async stopAndCheck() {
    this.#isRunning = false;
    await Promise.all(this.#loops);
    await checkJobs(this.admin.client, this.report);
    for (const worker of this.workers) await worker.check?.();
    await checkAudit(this.admin.client, this.report);
  }

  async #work(worker) {
    while (this.#isRunning) {
      await worker.step();
      this.report.count(`acknowledged: ${worker.name}`);
    }
    await worker.finish?.();
  }

  #stepsOf(worker) {
    return this.report.countOf(`acknowledged: ${worker.name}`);
  }
}

/** Timers wait for their day. The sweep is tried once, since its next turn takes its place. */
export async function checkJobs(admin, report) {
  const unfinished = async () => [
    ...(await admin.items('jobs?status=QUEUED')),
    ...(await admin.items('jobs?status=RUNNING')),
  ];
  const isTimer = ({ kind, attempts }) => kind === 'fire-workflow-timers' && attempts === 0;
  await until('every job has ended', async () => (await unfinished()).every(isTimer), 300).catch(async () =>
    report.violate(`Jobs stick: ${JSON.stringify(await unfinished())}`),
  );
  const failed = (await admin.items('jobs?status=FAILED')).filter(({ kind }) => kind !== 'sweep-batches');
  report.expect('The jobs that failed for good', failed, []);
}

export async function checkAudit(admin, report) {
  const { intact, entries } = await admin.get('audit/verify');
  report.expect('The audit chain is intact', intact, true);
  report.count('audit entries verified', entries);
}
