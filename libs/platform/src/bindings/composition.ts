import { resolve } from 'node:path';
import { type DynamicModule, Module, type ModuleMetadata } from '@nestjs/common';
import { ConfigModule, ConfigService } from '@nestjs/config';
import { DatabaseSchema } from '../database/database-schema.js';
import {
  migrate,
  type Preparation,
  PREPARATION,
  prepareToBackUp,
  prepareToServe,
} from '../database/migrate.js';
import { Resources } from '../operations/resources.js';
import { StartupError } from '../problems/startup-error.js';
import { Configuration, type ConfigurationSource } from '../settings/configuration.js';
import { ControlSettings, StorageSettings } from '../settings/platform-settings.js';
import type { SettingsClass } from '../settings/settings.js';
import { DataFolder } from '../storage/data-folder.js';
import { checkForEarlierDatabase } from '../storage/earlier-database.js';
import { bindTokens, type Override } from './bind-tokens.js';
import type { Library } from './library.js';

export interface CompositionOptions {
  /** YAML files or objects. Later ones merge over earlier ones. */
  readonly config?: readonly ConfigurationSource[];
  /** Where facts, files and the embedded database are kept. `.countersign/data` by default. */
  readonly dataDir?: string;
  /** Your own modules. Overrides can inject what they export. */
  readonly imports?: ModuleMetadata['imports'];
  readonly overrides?: readonly Override[];
}

const PREPARATIONS = { serve: prepareToServe, backup: prepareToBackUp, restore: migrate };
type Purpose = keyof typeof PREPARATIONS;

@Module({})
class BindingsModule {}

/** A customer's module may inject what a library exports without importing it. None of our own modules does. */
@Module({})
export class LibraryExportsModule {}

/** Libraries, their configuration and their overrides. Nothing is opened until Nest creates the module. */
export class Composition {
  readonly configuration: Configuration;
  readonly resources = new Resources();
  readonly schema: DatabaseSchema;
  readonly dataDir: string;
  private readonly settings: readonly SettingsClass[];
  private readonly bindings: readonly Override[];

  constructor(
    private readonly libraries: readonly Library[],
    private readonly options: CompositionOptions,
  ) {
    this.settings = libraries.flatMap((library) => library.settings ?? []);
    this.configuration = Configuration.read(options.config ?? [], this.settings);
    this.bindings = bindTokens(libraries, options.overrides ?? []);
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

  /** The global module that binds every token and every part of the settings, and imports the libraries. */
  toModule(purpose: Purpose = 'serve'): DynamicModule {
    const modules = this.libraries.map((library) => library.module);
    const providers = [...this.foundations(purpose), ...this.settings.map(provideSettings), ...this.bindings];
    const values = (): object => ({ countersign: Object.fromEntries(this.configuration.parts) });
    return {
      module: BindingsModule,
      global: true,
      imports: [
        ConfigModule.forRoot({ ignoreEnvFile: true, load: [values] }),
        ...modules,
        { module: LibraryExportsModule, global: true, imports: modules, exports: modules },
        ...(this.options.imports ?? []),
      ],
      providers,
      exports: providers.map((provider) => provider.provide),
    };
  }

  private foundations(purpose: Purpose): Override[] {
    const openDataFolder = async (): Promise<DataFolder> => {
      await this.check();
      const folder = await DataFolder.open(this.dataDir, { toRestore: purpose === 'restore' });
      this.resources.add('the data folder', () => folder.close());
      return folder;
    };
    const prepare: Preparation = async (manager) => {
      const { sharedFolder = this.dataDir } = this.configuration.get(StorageSettings);
      if (purpose === 'serve')
        await checkForEarlierDatabase(manager, sharedFolder, this.configuration.get(ControlSettings).strict);
      await PREPARATIONS[purpose](manager);
    };
    return [
      { provide: Configuration, useValue: this.configuration },
      { provide: Resources, useValue: this.resources },
      { provide: DatabaseSchema, useValue: this.schema },
      { provide: PREPARATION, useValue: prepare },
      { provide: DataFolder, useFactory: () => this.resources.opening(openDataFolder) },
    ];
  }
}

function provideSettings(settings: SettingsClass): Override {
  return {
    provide: settings,
    inject: [ConfigService],
    useFactory: (config: ConfigService) =>
      config.getOrThrow<Record<string, object>>('countersign')[settings.key],
  };
}
