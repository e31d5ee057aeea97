import { type DynamicModule, Module, type OnApplicationBootstrap } from '@nestjs/common';
import { Composition, type CompositionOptions, JobRunner, type Library } from 'countersign/platform/internal';
import { librariesWithout, type Product } from './libraries.js';

export interface CountersignOptions extends CompositionOptions {
  /** Products to leave out, with their routes and settings. */
  readonly without?: readonly Product[];
  /** Your own libraries, for modules that bring settings or migrations. */
  readonly libraries?: readonly Library[];
}

/** Reads the configuration and checks the overrides. It opens nothing. */
export function compose(options: CountersignOptions): Composition {
  return new Composition([...librariesWithout(options.without ?? []), ...(options.libraries ?? [])], options);
}

/**
 * The whole product as one Nest module.
 *
 * @example
 * CountersignModule.forRoot({
 *   config: ['application.yml'],
 *   imports: [BankDirectoryModule],
 *   overrides: [{ provide: LimitValidator, useClass: BankLimitValidator }],
 * });
 */
@Module({})
export class CountersignModule implements OnApplicationBootstrap {
  constructor(private readonly jobRunner: JobRunner) {}

  static forRoot(options: CountersignOptions = {}): DynamicModule {
    return moduleOf(compose(options));
  }

  /** Nest reaches this module after those that it imports, so no job meets a library that has not started. */
  onApplicationBootstrap(): void {
    this.jobRunner.start();
  }
}

export function moduleOf(composition: Composition): DynamicModule {
  return { module: CountersignModule, imports: [composition.toModule()] };
}
