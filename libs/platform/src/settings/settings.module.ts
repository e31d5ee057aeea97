import { type DynamicModule, type FactoryProvider, Module } from '@nestjs/common';
import { ConfigModule, getConfigToken, registerAs } from '@nestjs/config';
import { Configuration } from './configuration.js';
import type { SettingsClass } from './settings.js';

/**
 * Each part of the settings is a namespace of `@nestjs/config`, such as `countersign.limits.evaluation`. Its class is
 * the typed name for that namespace. It adds to a host's `ConfigService`, and changes none of its options.
 */
@Module({})
export class SettingsModule {
  static of(declared: readonly SettingsClass[]): DynamicModule {
    return {
      module: SettingsModule,
      imports: declared.map(namespaceModule),
      providers: declared.map((part) => ({ provide: part, useExisting: getConfigToken(namespaceOf(part)) })),
      exports: [ConfigModule, ...declared],
    };
  }
}

function namespaceOf({ key }: SettingsClass): string {
  return `countersign.${key}`;
}

function namespaceModule(part: SettingsClass): DynamicModule {
  const namespace = registerAs(namespaceOf(part), (configuration?: Configuration) =>
    withInnerParts(configuration as Configuration, part),
  );
  const module = ConfigModule.forFeature(namespace);
  // `registerAs` cannot inject, and with `forRootAsync` the configuration is only known by injection.
  const providers = (module.providers as FactoryProvider[]).map((provider) =>
    provider.provide === namespace.KEY ? { ...provider, inject: [Configuration] } : provider,
  );
  return { ...module, providers };
}

/** `limits` holds `limits.evaluation` too, since the namespaces are merged in no fixed order. */
function withInnerParts(configuration: Configuration, part: SettingsClass): object {
  const inner = [...configuration.parts]
    .filter(([key]) => key.startsWith(`${part.key}.`))
    .map(([key, values]) => [key.slice(part.key.length + 1), values] as const);
  return { ...configuration.get(part), ...Object.fromEntries(inner) };
}
