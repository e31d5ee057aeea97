import type { InjectionToken, Provider } from '@nestjs/common';
import { suggestNearest } from '../problems/nearest-name.js';
import { StartupError } from '../problems/startup-error.js';
import type { Library } from './library.js';

/** An ordinary Nest provider whose `provide` is an extension point. */
export type Override = Extract<Provider, { provide: unknown }>;

/** Binds each extension point once: to its override, or else to the last library's answer. */
export function bindTokens(libraries: readonly Library[], overrides: readonly Override[]): Override[] {
  const providers = new Map<InjectionToken, Override>();
  const points = new Set<InjectionToken>();
  for (const { defaults = [], rebinds = [] } of libraries) {
    for (const { token, useClass } of [...defaults, ...rebinds]) {
      points.add(token);
      providers.set(useClass, { provide: useClass, useClass });
      providers.set(token, { provide: token, useExisting: useClass });
    }
  }

  const overridden = new Set<InjectionToken>();
  const faults: string[] = [];
  for (const override of overrides) {
    const name = nameOf(override.provide ?? override);
    if (!points.has(override.provide)) {
      const hint = suggestNearest(name, [...points].map(nameOf));
      faults.push(`${name} cannot be overridden, because it is not an extension point.${hint}`);
    } else if (overridden.has(override.provide)) {
      faults.push(`${name} is overridden twice. Keep one override, and let it wrap the other.`);
    }
    overridden.add(override.provide);
    providers.set(override.provide, override);
  }
  if (faults.length > 0) throw new StartupError(faults);
  return [...providers.values()];
}

/** Our modules would never get such a provider, so whoever wrote it would wrongly believe that their rule holds. */
export function refuseStrayProviders(
  libraries: readonly Library[],
  overrides: readonly Override[],
  modules: readonly { name: string; providers: ReadonlyMap<unknown, unknown> }[],
): void {
  const points = new Set(libraries.flatMap(({ defaults = [] }) => defaults.map(({ token }) => token)));
  const faults = [...points]
    .filter((token) => !overrides.some(({ provide }) => provide === token))
    .flatMap((token) =>
      modules
        .filter(({ providers }) => providers.has(token))
        .map(
          ({ name }) =>
            `${name} provides ${token.name}, where Countersign would not use it. Move that provider to the option "overrides".`,
        ),
    );
  if (faults.length > 0) throw new StartupError(faults);
}

export function nameOf(token: InjectionToken): string {
  return typeof token === 'function' ? token.name : String(token);
}
