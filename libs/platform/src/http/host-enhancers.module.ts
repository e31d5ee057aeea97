import {
  type CanActivate,
  Module,
  type NestInterceptor,
  type NestModule,
  type PipeTransform,
  type Type,
} from '@nestjs/common';
import { EXCEPTION_FILTERS_METADATA, PIPES_METADATA } from '@nestjs/common/constants.js';
import { ApplicationConfig } from '@nestjs/core';
import { requestContext } from '../operations/request-context.js';
import { InputPipe } from './input.pipe.js';
import { OwnRoutesService } from './own-routes.service.js';
import { ProblemFilter } from './problem.filter.js';

const ownEnhancers = new WeakSet<object>();
const [inputPipe, problemFilter] = [new InputPipe(), new ProblemFilter()];

/** Marks a global guard or interceptor of ours. It must itself pass over what `OwnRoutesService` does not own. */
export function OwnEnhancer(): ClassDecorator {
  return (enhancer) => void ownEnhancers.add(enhancer);
}

/**
 * In a host application, gives our controllers our pipe and filter, and keeps the host's global guards, pipes and
 * interceptors to the host's routes. Else its guard would refuse our callers, its pipe would empty our requests, and
 * its interceptor would change our answers. Nest has no such switch, so each is wrapped where Nest keeps it.
 */
@Module({})
export class HostEnhancersModule implements NestModule {
  constructor(
    private readonly application: ApplicationConfig,
    private readonly routes: OwnRoutesService,
  ) {}

  /** Nest calls this after the host has set its enhancers, and before it makes the routes. */
  configure(): void {
    const { application, routes } = this;
    for (const controller of routes.controllers) {
      addFirst(PIPES_METADATA, controller, inputPipe);
      addFirst(EXCEPTION_FILTERS_METADATA, controller, problemFilter);
    }
    wrap<CanActivate>(application.getGlobalGuards(), (guard) => ({
      canActivate: (context) => routes.owns(context) || guard.canActivate(context),
    }));
    wrap<NestInterceptor>(application.getGlobalInterceptors(), (interceptor) => ({
      intercept: (context, next) =>
        routes.owns(context) ? next.handle() : interceptor.intercept(context, next),
    }));
    // A pipe is not told its route. Only a request to one of ours has our context.
    wrap<PipeTransform>(application.getGlobalPipes(), (pipe) => ({
      transform: (value: unknown, metadata): unknown =>
        requestContext.getStore() ? value : pipe.transform(value, metadata),
    }));
  }
}

/** As the first, our pipe runs before a controller's own, and our filter gives way to a controller's own. */
function addFirst(key: string, controller: Type, enhancer: object): void {
  const present = (Reflect.getMetadata(key, controller) ?? []) as object[];
  if (!present.includes(enhancer)) Reflect.defineMetadata(key, [enhancer, ...present], controller);
}

function wrap<Enhancer extends object>(list: Enhancer[], wrapped: (enhancer: Enhancer) => Enhancer): void {
  list.forEach((enhancer, at) => {
    if (!ownEnhancers.has(enhancer.constructor)) list[at] = wrapped(enhancer);
  });
}
