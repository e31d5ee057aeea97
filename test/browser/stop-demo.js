import { once } from 'node:events';
import { rm } from 'node:fs/promises';

export default async function stopDemo() {
  if (!globalThis.demo) return;
  const { server, folder } = globalThis.demo;
  if (server.kill()) await once(server, 'close');
  await rm(folder, { recursive: true, force: true });
}
