// Loaded into the server, to tell the benchmark its memory and CPU time, and to profile it. It changes nothing there.
import { writeFile } from 'node:fs/promises';
import { Session } from 'node:inspector/promises';
import { setInterval } from 'node:timers';

let peak = 0;
let session;

const commands = {
  cpuTime() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },

  /** Since the last call. */
  peakMemory() {
    const bytes = Math.max(peak, process.memoryUsage.rss());
    peak = 0;
    return bytes;
  },

  async startProfile() {
    session = new Session();
    session.connect();
    await session.post('Profiler.enable');
    await session.post('Profiler.start');
  },

  async writeProfile(file) {
    await writeFile(file, JSON.stringify((await session.post('Profiler.stop')).profile));
    session.disconnect();
  },
};

// Worker threads load this file too, and have no channel.
if (process.channel) {
  setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 100).unref();
  process.on('message', async ([name, parameter]) => process.send([await commands[name](parameter)]));
  process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
}
