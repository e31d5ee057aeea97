import { setTimeout as sleep } from 'node:timers/promises';

/** Reads while others write, since a half load would show only for a moment. */
export class Readings {
  name = 'readings of all facts, checked';

  constructor(...loaders) {
    this.loaders = loaders;
  }

  async step() {
    for (const loader of this.loaders) await loader.check();
    await sleep(100);
  }
}
