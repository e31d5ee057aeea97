import { z } from 'zod';
import { byteSize, duration, flag, optionalText, section, wholeNumber } from './setting-types.js';
import { Settings } from './settings.js';

export class HttpSettings extends Settings(
  'http',
  section({
    host: z.string().min(1).default('127.0.0.1'),
    port: wholeNumber(0, 65_535).default(3090),
    /** The address at which people reach the server, for links in mail and for sign-in redirects. */
    publicUrl: z.url({ protocol: /^https?$/ }).optional(),
    /** The path under which all routes stand, such as `/risk`. */
    basePath: z
      .string()
      .regex(/^\/?(\w[\w.~-]*(\/|$))*$/, 'Expected a path such as /risk.')
      .transform((path) => `/${path}`.replace(/^\/+/, '/').replace(/\/$/, ''))
      .default(''),
    /** How many proxies stand in front, whose `X-Forwarded-*` headers are believed. */
    trustedProxies: wholeNumber(0, 16).default(0),
    /** The address and the headers together. A provider's token that lists many groups is large. */
    maxHeaderSize: byteSize().prefault('64kB'),
    maxJsonSize: byteSize().prefault('16MB'),
    maxJsonDepth: wholeNumber(1, 1000).default(128),
  }),
) {}

/** PostgreSQL would cut a longer name short, and reads `$user` as the account's name even in quotes. */
function isSchemaName(name: string): boolean {
  return Buffer.byteLength(name) <= 63 && !/^pg_|^(\$user|information_schema)$|\p{Cc}/u.test(name);
}

export class DatabaseSettings extends Settings(
  'database',
  section({
    url: optionalText().refine((url) => url === undefined || /^postgres(ql)?:\/\//.test(url), {
      error: 'Expected a URL such as postgres://user:password@host:5432/countersign.',
    }),
    /** Where our tables stand. By default it is the first of the account's search path, which is usually `public`. */
    schema: optionalText().refine((name) => name === undefined || isSchemaName(name), {
      error:
        'Expected the name of a schema: at most 63 bytes, no control characters, and not one that PostgreSQL reserves.',
    }),
    /** Whether a start applies pending migrations. Otherwise it changes no table, and `countersign migrate` does. */
    migrate: flag().default(true),
    /** The folder with `initdb` and `postgres` for the embedded PostgreSQL. It is looked for by default. */
    binaries: optionalText(),
    /** Whether the machine's own PostgreSQL comes before the bundled one. */
    preferInstalled: flag().default(true),
    poolSize: wholeNumber(1, 500).default(10),
    /** How long a request waits for a connection before it gets 503. */
    connectionTimeout: duration().prefault('60s'),
  }),
  ['binaries'],
) {}

export class StorageSettings extends Settings(
  'storage',
  section({
    /** Where the files lie that every server must see. The data folder by default. */
    sharedFolder: optionalText(),
  }),
  ['shared-folder'],
) {}

export class JobSettings extends Settings(
  'jobs',
  section({
    concurrency: wholeNumber(1, 100).default(4),
    pollInterval: duration().prefault('1s'),
    /** The most unfinished jobs that one caller may have. */
    maxQueued: wholeNumber(1).default(1000),
    /** How long a finished job can still be read. */
    retention: duration().prefault('30d'),
  }),
) {}

export class LoggingSettings extends Settings(
  'logging',
  section({ level: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info') }),
) {}

export class ControlSettings extends Settings(
  'controls',
  section({
    /** Refuses the doubtful requests that otherwise succeed with a warning. */
    strict: flag().default(false),
  }),
) {}

export const NOT_STRICT_NOTICE =
  'controls.strict is off, so doubtful requests succeed with a warning. Set it to true to refuse them.';
