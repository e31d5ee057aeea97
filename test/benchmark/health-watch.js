// A thread of its own, so that the benchmark's own work never reads as a stall of the server.
import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData as origin } from 'node:worker_threads';
import { Client } from './client.js';

const PAUSE_MS = 50;
const client = new Client(origin);
let isWatching = false;

parentPort.on('message', async (watch) => {
  isWatching = watch;
  if (!watch) return;
  let longest = 0;
  while (isWatching) {
    const asked = performance.now();
    await client.get('/health/live');
    longest = Math.max(longest, performance.now() - asked);
    await sleep(PAUSE_MS);
  }
  parentPort.postMessage(longest);
});
