import { Injectable } from '@nestjs/common';
import { type EntryMethodDecorator, entryMethodDecorator } from '../registries/registry-decorators.js';

export interface Readiness {
  readonly ready: boolean;
  readonly checks: Readonly<Record<string, 'up' | 'down'>>;
}

const PROBE_TIMEOUT_MS = 5000;

/** Whether requests can be served. A probe passes by returning, and fails by throwing or by taking too long. */
@Injectable()
export class HealthService {
  private readonly probes = new Map<string, { probe: () => Promise<unknown>; essential: boolean }>();

  /** A probe that is not essential is reported, and leaves the server ready. */
  register(name: string, probe: () => Promise<unknown>, { essential = true } = {}): void {
    this.probes.set(name, { probe, essential });
  }

  async readiness(): Promise<Readiness> {
    const outcomes = await Promise.all(
      [...this.probes].map(async ([name, { probe, essential }]) => ({
        name,
        essential,
        up: await passes(probe),
      })),
    );
    return {
      ready: outcomes.every(({ up, essential }) => up || !essential),
      checks: Object.fromEntries(outcomes.map(({ name, up }) => [name, up ? 'up' : 'down'])),
    };
  }
}

async function passes(probe: () => Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, PROBE_TIMEOUT_MS, false)));
  try {
    return await Promise.race([probe().then(() => true), late]);
  } catch {
    return false;
  } finally {
    clearTimeout(timer);
  }
}

/** Makes a method a probe of `/health/ready`. */
export function HealthProbe(
  name: string,
  options?: { essential?: boolean },
): EntryMethodDecorator<() => Promise<unknown>> {
  return entryMethodDecorator(HealthService, (health, probe: () => Promise<unknown>) =>
    health.register(name, probe, options),
  );
}
