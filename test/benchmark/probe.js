// Loaded into the server, to tell the benchmark its memory and CPU time, and to profile it. It changes nothing there.
import { writeFile } from 'node:fs/promises';
import { Session } from 'node:inspector/promises';
import { setInterval } from 'node:timers';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

let peaks = { peakBytes: 0, nodeBytes: 0 };
let session, collectGarbage;

const commands = {
  cpuTime() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },

  /** Since the last call: of the whole process, and of Node's heap and buffers alone. */
  peakMemory() {
    look();
    const found = peaks;
    peaks = { peakBytes: 0, nodeBytes: 0 };
    return found;
  },

  /** Collects the garbage, which would pass for memory that is in use. It stalls the server, so time nothing meanwhile. */
  heldMemory() {
    setFlagsFromString('--expose-gc');
    collectGarbage ??= runInNewContext('gc');
    collectGarbage();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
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

function look() {
  const { rss, heapUsed, external } = process.memoryUsage();
  peaks.peakBytes = Math.max(peaks.peakBytes, rss);
  peaks.nodeBytes = Math.max(peaks.nodeBytes, heapUsed + external);
}

// Worker threads load this file too, and have no channel.
if (process.channel) {
  setInterval(look, 25).unref();
  process.on('message', async ([name, parameter]) => process.send([await commands[name](parameter)]));
  process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
}
