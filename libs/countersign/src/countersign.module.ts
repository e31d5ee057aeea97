import {
  type DynamicModule,
  type FactoryProvider,
  Module,
  type OnApplicationBootstrap,
} from '@nestjs/common';
import {
  BindingsModule,
  Composition,
  type CompositionOptions,
  JobRunnerService,
  type Library,
  StartupError,
} from 'countersign/platform/internal';
import { consoleAtRootLibrary } from './console/console.library.js';
import { librariesWithout, type Product } from './libraries.js';

export interface CountersignOptions extends CompositionOptions {
  /** Products to leave out, with their routes and settings. */
  readonly without?: readonly Product[];
  /** Your own libraries, for modules that bring settings or migrations. */
  readonly libraries?: readonly Library[];
}

/** The options that may depend on a host's own providers. */
export type CountersignFactoryOptions = Pick<CountersignOptions, 'config' | 'dataDir'>;

export interface CountersignAsyncOptions
  extends
    Omit<CountersignOptions, keyof CountersignFactoryOptions>,
    Pick<FactoryProvider<CountersignFactoryOptions>, 'inject' | 'useFactory'> {}

function librariesOf({ without = [], libraries = [], embedded }: CountersignOptions): Library[] {
  return [...librariesWithout(without), ...(embedded ? [] : [consoleAtRootLibrary]), ...libraries];
}

/** Reads the configuration and checks the overrides. It opens nothing. */
export function compose(options: CountersignOptions): Composition {
  return new Composition(librariesOf(options), options);
}

/**
 * The whole product as one Nest module.
 *
 * @example
 * CountersignModule.forRoot({
 *   embedded: true,
 *   config: ['application.yml'],
 *   imports: [BankDirectoryModule],
 *   overrides: [{ provide: LimitValidator, useClass: BankLimitValidator }],
 * });
 */
@Module({})
export class CountersignModule implements OnApplicationBootstrap {
  constructor(private readonly jobRunner: JobRunnerService) {}

  static forRoot(options: CountersignOptions = {}): DynamicModule {
    return moduleOf(compose(options));
  }

  /**
   * Like `forRoot`, with the configuration from the host's own providers.
   *
   * @example
   * CountersignModule.forRootAsync({
   *   embedded: true,
   *   imports: [ConfigModule],
   *   inject: [ConfigService],
   *   useFactory: (host: ConfigService) => ({ config: [{ database: { url: host.get('DATABASE_URL') } }] }),
   * });
   */
  static forRootAsync({ inject = [], useFactory, ...options }: CountersignAsyncOptions): DynamicModule {
    const composition = async (...injected: unknown[]): Promise<Composition> => {
      const { config, dataDir, ...others } = await useFactory(...injected);
      // An override or `embedded` that came this late would be ignored.
      const [late] = Object.keys(others);
      if (late) throw new StartupError(`useFactory may return config and dataDir. Give "${late}" beside it.`);
      return compose({ ...options, config, dataDir });
    };
    const bindings = BindingsModule.of(librariesOf(options), options, { inject, useFactory: composition });
    return { module: CountersignModule, imports: [bindings] };
  }

  /** Nest reaches this module after those that it imports, so no job meets a library that has not started. */
  onApplicationBootstrap(): void {
    this.jobRunner.start();
  }
}

export function moduleOf(composition: Composition): DynamicModule {
  return { module: CountersignModule, imports: [composition.toModule()] };
}
