import { type DynamicModule, type FactoryProvider, Module, type ModuleMetadata } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { DatabaseSchema } from '../database/database-schema.js';
import { type Preparation, PREPARATION, prepareToBackUp, prepareToServe } from '../database/preparation.js';
import { httpBindings } from '../http/http-bindings.module.js';
import { Resources } from '../operations/resources.js';
import { Configuration } from '../settings/configuration.js';
import { SettingsModule } from '../settings/settings.module.js';
import { DataFolder } from '../storage/data-folder.js';
import { ApplicationOutline } from './application-outline.js';
import { bindTokens, type Override, refuseStrayProviders } from './bind-tokens.js';
import type { Library } from './library.js';

const COMPOSED = Symbol('Composed');

export type Purpose = 'serve' | 'backup' | 'restore';

/** The options that decide the modules and providers, and so must be known before anything is injected. */
export interface BindingOptions {
  /** Keeps our guard, pipe, filter and middleware to our own routes, for a host application that has its own. */
  readonly embedded?: boolean;
  /** Your own modules. Overrides can inject what they export. */
  readonly imports?: ModuleMetadata['imports'];
  readonly overrides?: readonly Override[];
}

/** What a composition knows once it has read the configuration. */
export interface Composed {
  readonly configuration: Configuration;
  readonly resources: Resources;
  readonly schema: DatabaseSchema;
  readonly dataDir: string;
  check(): Promise<void>;
}

/** The factory stands apart, so that it injects the host's providers, and never ours that wait for it. */
@Module({})
class CompositionModule {}

/** A customer's module may inject what a library exports without importing it. None of our own modules does. */
@Module({})
export class LibraryExportsModule {}

/** Binds every token and every part of the settings, for all modules, and imports the libraries. */
@Module({})
export class BindingsModule {
  static of(
    libraries: readonly Library[],
    { embedded = false, imports = [], overrides = [] }: BindingOptions,
    composition: Omit<FactoryProvider<Composed>, 'provide'>,
    purpose: Purpose = 'serve',
  ): DynamicModule {
    const modules = libraries.map((library) => library.module);
    const bindings = bindTokens(libraries, overrides);
    const dataFolder: Override = {
      provide: DataFolder,
      inject: [COMPOSED, ModulesContainer],
      useFactory: (composed: Composed, container: ModulesContainer) => {
        const others = [...container.values()].filter(({ metatype }) => metatype !== BindingsModule);
        refuseStrayProviders(libraries, overrides, others);
        return composed.resources.opening(() => openDataFolder(composed, purpose));
      },
    };
    const outline = { provide: ApplicationOutline, useValue: new ApplicationOutline(libraries, overrides) };
    const providers = [...foundations(purpose), outline, dataFolder, ...bindings];
    return {
      module: BindingsModule,
      global: true,
      imports: [
        {
          module: CompositionModule,
          imports: composition.inject ? imports : [],
          providers: [{ ...composition, provide: COMPOSED }],
          exports: [COMPOSED],
        },
        SettingsModule.of(libraries.flatMap((library) => library.settings ?? [])),
        httpBindings(embedded, modules),
        ...modules,
        { module: LibraryExportsModule, global: true, imports: modules, exports: modules },
        ...imports,
      ],
      providers,
      exports: [SettingsModule, ...providers.map((provider) => provider.provide)],
    };
  }
}

function foundations(purpose: Purpose): Override[] {
  const part = (provide: Override['provide'], useFactory: (composed: Composed) => unknown): Override => ({
    provide,
    inject: [COMPOSED],
    useFactory,
  });
  return [
    part(Configuration, ({ configuration }) => configuration),
    part(Resources, ({ resources }) => resources),
    part(DatabaseSchema, ({ schema }) => schema),
    {
      provide: PREPARATION,
      inject: [COMPOSED, DataFolder],
      useFactory: (composed: Composed, dataFolder: DataFolder) => preparation(composed, dataFolder, purpose),
    },
  ];
}

async function openDataFolder(composed: Composed, purpose: Purpose): Promise<DataFolder> {
  await composed.check();
  const folder = await DataFolder.open(composed.dataDir, { toRestore: purpose === 'restore' });
  composed.resources.add('the data folder', () => folder.close());
  return folder;
}

function preparation(
  { configuration, dataDir }: Composed,
  dataFolder: DataFolder,
  purpose: Purpose,
): Preparation {
  if (purpose === 'backup') return prepareToBackUp;
  return async (schema) => {
    await (purpose === 'serve' ? prepareToServe(schema, configuration, dataDir) : schema.migrate());
    await dataFolder.raiseFormat();
  };
}
