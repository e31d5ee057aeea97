import { resolve } from 'node:path';
import type { DynamicModule } from '@nestjs/common';
import { DatabaseSchema } from '../database/database-schema.js';
import { Resources } from '../operations/resources.js';
import { StartupError } from '../problems/startup-error.js';
import { Configuration, type ConfigurationSource } from '../settings/configuration.js';
import { bindTokens } from './bind-tokens.js';
import { type BindingOptions, BindingsModule, type Purpose } from './bindings.module.js';
import type { Library } from './library.js';

export interface CompositionOptions extends BindingOptions {
  /** YAML files or objects. Later ones merge over earlier ones. */
  readonly config?: readonly ConfigurationSource[];
  /** Where facts, files and the embedded database are kept. `.countersign/data` by default. */
  readonly dataDir?: string;
}

/** Libraries, their configuration and their overrides. Nothing is opened until Nest creates the module. */
export class Composition {
  readonly configuration: Configuration;
  readonly resources = new Resources();
  readonly schema: DatabaseSchema;
  readonly dataDir: string;

  constructor(
    private readonly libraries: readonly Library[],
    private readonly options: CompositionOptions,
  ) {
    const settings = libraries.flatMap((library) => library.settings ?? []);
    this.configuration = Configuration.read(options.config ?? [], settings);
    // A wrong override is found here too, where `countersign check` makes no module.
    bindTokens(libraries, options.overrides ?? []);
    this.dataDir = resolve(options.dataDir ?? '.countersign/data');
    this.schema = new DatabaseSchema(
      libraries.flatMap((library) => library.migrations ?? []),
      libraries.flatMap((library) => library.entities ?? []),
    );
  }

  /** Runs each library's own check, and throws all the faults together. */
  async check(): Promise<void> {
    const faults: string[] = [];
    for (const library of this.libraries) {
      try {
        faults.push(...((await library.check?.(this.configuration)) ?? []));
      } catch (error) {
        if (!(error instanceof StartupError)) throw error;
        faults.push(...error.faults);
      }
    }
    if (faults.length > 0) throw new StartupError([...new Set(faults)]);
  }

  toModule(purpose: Purpose = 'serve'): DynamicModule {
    return BindingsModule.of(this.libraries, this.options, { useFactory: () => this }, purpose);
  }
}
