import { join } from 'node:path';
import { Caller } from './caller.js';
import { runCrowd } from './crowd.js';
import { Faults } from './faults.js';
import { Mailbox } from './mailbox.js';
import { Report } from './report.js';
import { Server } from './server.js';
import { checkAudit, checkJobs, Workload } from './workload.js';

/** One run: faults in a seeded order under work, the check of every invariant, and then a crowd on a small pool. */
export class Trial {
  report = new Report();
  mailbox = new Mailbox(this.report);
  server;

  constructor(folder, disk, random) {
    Object.assign(this, { folder, disk, random, dataDir: join(disk?.path ?? folder, 'data') });
  }

  async run(plan) {
    const { report, mailbox } = this;
    await mailbox.start();
    const settings = { mail: { url: `smtp://127.0.0.1:${mailbox.port}` } };
    const clients = await this.#serve(settings);
    const staff = Object.fromEntries(
      Object.entries(clients).map(([name, each]) => [name, new Caller(each, report)]),
    );
    const workload = new Workload({ ...this, staff });
    const faults = new Faults({ ...this, staff, workload });

    await workload.start();
    const order = this.#shuffledFaults(plan);
    for (const [done, fault] of order.entries()) {
      console.log(`${new Date().toISOString()} ${done + 1}/${order.length} ${fault}`);
      await faults[fault]();
    }
    await workload.everyoneSteps();
    await workload.stopAndCheck();

    await this.server.end('SIGTERM');
    const crowd = await this.#serve({ ...settings, database: { 'pool-size': 2 } });
    await runCrowd(crowd, report);
    await checkJobs(crowd.admin, report);
    report.counts.delete('audit entries verified');
    await checkAudit(crowd.admin, report);
  }

  async #serve(settings) {
    this.server = new Server({ ...this, settings });
    await this.server.start();
    return this.server.signIn();
  }

  #shuffledFaults({ kills, outages }) {
    const kinds = ['database', 'mail', ...(this.disk ? ['fullDisk'] : [])];
    const left = [...Array(kills).fill('kill'), ...kinds.flatMap((kind) => Array(outages).fill(kind))];
    return Array.from({ length: left.length }, () => left.splice(this.random(left.length), 1)[0]);
  }
}
