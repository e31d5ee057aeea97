import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';

/** The times of one kind of work, and the worst that the server showed during any of them. */
export class Timings {
  times = [];
  stallMs = 0;
  peakBytes = 0;
  nodeBytes = 0;

  constructor(name, server, profileFolder) {
    Object.assign(this, { name, server, profileFolder });
  }

  get medianMs() {
    const sorted = this.times.toSorted((one, other) => one - other);
    const middle = (sorted.length - 1) / 2;
    return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
  }

  /** Times one piece of the server's work. */
  async of(work) {
    return (await this.ofEach([work]))[0];
  }

  /** Times pieces of the server's work that follow each other at once. */
  async ofEach(works) {
    const { server, profileFolder } = this;
    await server.idle();
    if (profileFolder) await server.ask('startProfile');
    const endWatch = await server.watch();
    const answers = [];
    for (const work of works) answers.push(await this.time(work));
    const { stallMs, peakBytes, nodeBytes } = await endWatch();
    this.stallMs = Math.max(this.stallMs, stallMs);
    this.peakBytes = Math.max(this.peakBytes, peakBytes);
    this.nodeBytes = Math.max(this.nodeBytes, nodeBytes);
    if (profileFolder) {
      await mkdir(profileFolder, { recursive: true });
      await server.ask('writeProfile', join(profileFolder, `${this.name}-${this.times.length}.cpuprofile`));
    }
    return answers;
  }

  /** Times work that the server has no part in. */
  async ofBare(works) {
    await this.server.idle();
    const answers = [];
    for (const work of works) answers.push(await this.time(work));
    return answers;
  }

  async time(work) {
    const started = performance.now();
    const answer = await work();
    this.times.push(performance.now() - started);
    return answer;
  }
}
