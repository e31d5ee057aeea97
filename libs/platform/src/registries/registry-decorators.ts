import { Injectable, type OnModuleInit, type Type } from '@nestjs/common';
import { DiscoveryService, ModuleRef } from '@nestjs/core';
import { StartupError } from '../problems/startup-error.js';

/** Marks a provider whose instance is an entry of a registry. */
export type EntryDecorator<Entry> = (provider: Type<Entry>) => void;

/** Marks a method of a provider that is an entry of a registry. */
export type EntryMethodDecorator<Entry> = <Method extends Entry>(
  prototype: object,
  name: string,
  descriptor: TypedPropertyDescriptor<Method>,
) => void;

type Registration = (instance: object, modules: ModuleRef) => void;

/** They are kept by class and not inherited, or a default and the override that extends it would both register. */
const registrations = new WeakMap<object, Registration[]>();

/**
 * Makes the decorator for a registry whose entries are objects.
 *
 * @example
 * export function Formatter(key: string): EntryDecorator<Formatter> {
 *   return entryDecorator(Formatters, (formatters, entry: Formatter) => formatters.register(key, entry));
 * }
 */
export function entryDecorator<Target, Entry>(
  registry: Type<Target>,
  add: (registry: Target, entry: Entry) => void,
): EntryDecorator<Entry> {
  return (provider) =>
    plan(provider, (instance, modules) => add(modules.get(registry, { strict: false }), instance as Entry));
}

/** Makes the decorator for a registry whose entries are functions. The method is bound to its provider. */
export function entryMethodDecorator<Target, Entry>(
  registry: Type<Target>,
  add: (registry: Target, entry: Entry) => void,
): EntryMethodDecorator<Entry> {
  return (prototype, name) =>
    plan(prototype.constructor, (instance, modules) => {
      const method = Reflect.get(instance, name) as () => unknown;
      add(modules.get(registry, { strict: false }), method.bind(instance) as Entry);
    });
}

function plan(provider: object, registration: Registration): void {
  registrations.set(provider, [...(registrations.get(provider) ?? []), registration]);
}

/** Registers what the decorators mark. The platform starts first, so other modules find the registries filled. */
@Injectable()
export class RegistryExplorer implements OnModuleInit {
  constructor(
    private readonly discovery: DiscoveryService,
    private readonly modules: ModuleRef,
  ) {}

  onModuleInit(): void {
    const seen = new Set<object>();
    for (const wrapper of [...this.discovery.getProviders(), ...this.discovery.getControllers()]) {
      const instance = wrapper.instance as object | null | undefined;
      const planned = instance && registrations.get(instance.constructor);
      if (!planned || seen.has(instance)) continue;
      if (wrapper.isTransient || !wrapper.isDependencyTreeStatic()) {
        throw new StartupError(
          `${instance.constructor.name} adds to a registry, so it and all that it injects must have the default scope.`,
        );
      }
      seen.add(instance);
      for (const register of planned) register(instance, this.modules);
    }
  }
}
