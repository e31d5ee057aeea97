import { nameOf, type Override } from './bind-tokens.js';
import type { Library } from './library.js';

/** What the application is made of, by name. */
export class ApplicationOutline {
  readonly libraries: readonly string[];
  /** By the name of each overridden token, what answers it. */
  readonly overrides: Readonly<Record<string, string>>;

  constructor(libraries: readonly Library[], overrides: readonly Override[]) {
    this.libraries = libraries.map(({ name }) => name);
    this.overrides = Object.fromEntries(overrides.map((each) => [nameOf(each.provide), answerOf(each)]));
  }
}

/** A value is named by its class alone, since it may hold secrets. */
function answerOf(override: Override): string {
  if ('useClass' in override) return override.useClass.name;
  if ('useExisting' in override) return nameOf(override.useExisting as Override['provide']);
  if ('useFactory' in override) return 'a factory';
  const name = (override.useValue as object | undefined)?.constructor?.name;
  return name && name !== 'Object' ? name : 'a value';
}
