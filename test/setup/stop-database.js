import { rm } from 'node:fs/promises';

export default async function stopDatabase() {
  if (!globalThis.testDatabase) return;
  await globalThis.testDatabase.postgres.stop();
  await rm(globalThis.testDatabase.folder, { recursive: true, force: true });
}
