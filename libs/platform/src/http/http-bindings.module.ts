import { type DynamicModule, Module, type Type } from '@nestjs/common';
import { APP_FILTER, APP_PIPE } from '@nestjs/core';
import { HostEnhancersModule } from './host-enhancers.module.js';
import { InputPipe } from './input.pipe.js';
import { Hosting } from './own-routes.service.js';
import { ProblemFilter } from './problem.filter.js';

@Module({})
class HttpBindingsModule {}

/** Alone, our pipe and filter are the application's. In a host they are bound to our own controllers. */
export function httpBindings(embedded: boolean, libraryModules: readonly Type[]): DynamicModule {
  const global = [
    { provide: APP_FILTER, useClass: ProblemFilter },
    { provide: APP_PIPE, useClass: InputPipe },
  ];
  return {
    module: HttpBindingsModule,
    global: true,
    imports: embedded ? [HostEnhancersModule] : [],
    providers: [
      { provide: Hosting, useValue: new Hosting(embedded, libraryModules) },
      ...(embedded ? [] : global),
    ],
    exports: [Hosting],
  };
}
