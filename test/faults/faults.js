import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tryLock } from 'fs-native-extensions';
import { until } from './until.js';

/** The faults. Each strikes while the work goes on, and ends once the work has recovered with nobody's help. */
export class Faults {
  constructor({ server, mailbox, disk, workload, staff, report, random }) {
    Object.assign(this, { server, mailbox, disk, workload, report, random, admin: staff.admin });
  }

  async kill() {
    await this.workload.steps(1 + this.random(12));
    await sleep(this.random(100));
    await this.server.end('SIGKILL');
    this.report.count('faults: SIGKILL at work');
    if (this.random(10) === 0) {
      this.server.launch();
      await sleep(this.random(3000));
      await this.server.end('SIGKILL');
      this.report.count('faults: SIGKILL while starting');
    }
    await this.server.start();
  }

  /** A clean stop, a stop with no checkpoint, or the death of its main process. */
  async database() {
    const signal = ['SIGQUIT', 'SIGINT', 'SIGKILL'][this.random(3)];
    const folder = join(this.server.dataDir, 'postgres');
    // The server starts PostgreSQL again once this lock is free, so holding it keeps the database down.
    const lock = openSync(join(folder, 'postgres.lock'), 'r+');
    await this.workload.steps(1 + this.random(12));
    process.kill(Number.parseInt(readFileSync(join(folder, 'cluster/postmaster.pid'), 'utf8')), signal);
    await until('PostgreSQL has stopped', () => tryLock(lock), 5);
    const statusOf = async (path) => (await this.admin.client.send('GET', path)).status;
    const statuses = await Promise.all(['limits', '/health/ready', '/health/live'].map(statusOf));
    this.report.expect('With the database down, a list, ready and live', statuses, [503, 503, 200]);
    await sleep(this.random(1500));
    closeSync(lock);
    this.report.count(`faults: PostgreSQL stopped by ${signal}`);
    await this.workload.everyoneSteps();
  }

  /** Work must not wait for mail. */
  async mail() {
    await this.mailbox.stop();
    const isWaiting = ({ kind, error }) => kind === 'send-mail' && error;
    const hasFailed = async () =>
      (await this.admin.get('jobs?status=QUEUED&pageSize=1000')).items.some(isWaiting);
    await until('a mail has failed', hasFailed, 200);
    await this.workload.everyoneSteps();
    await this.mailbox.start();
    this.report.count('faults: mail server stopped');
  }

  /** What is left free decides which write is the first to fail. */
  async fullDisk() {
    const refused = this.report.countOf('answers: 503');
    await until('the disk is nearly full', () => this.disk.leaveFree(this.random(2) * this.random(400_000)));
    await until('requests are refused', () => this.report.countOf('answers: 503') >= refused + 10);
    await sleep(this.random(3000));
    this.disk.free();
    this.report.count('faults: disk full');
    await this.workload.everyoneSteps();
  }
}
