import { InvalidArgumentError, Option } from 'commander';
import type { CountersignOptions } from 'countersign';

export interface ServerFlags {
  readonly config?: readonly string[];
  readonly port?: number;
  readonly dataDir?: string;
}

/** It is mandatory unless the program brings a configuration of its own. */
export function configFlag(options: CountersignOptions): Option {
  return new Option(
    '--config <file...>',
    'YAML files; later ones merge over earlier ones',
  ).makeOptionMandatory(!options.config?.length);
}

export function portFlag(): Option {
  return new Option('--port <number>', 'the port to listen on; 0 takes a free one').argParser((text) => {
    if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
    throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
  });
}

export function dataDirFlag(fallback = '.countersign/data'): Option {
  return new Option('--data-dir <folder>', `where the data is kept (default: ${fallback})`);
}

/** What the command line says comes after what the program says. */
export function withFlags(options: CountersignOptions, flags: ServerFlags): CountersignOptions {
  return {
    ...options,
    dataDir: flags.dataDir ?? options.dataDir,
    config: [...(options.config ?? []), ...(flags.config ?? []), { http: { port: flags.port } }],
  };
}
