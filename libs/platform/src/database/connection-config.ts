import pg from 'pg';

const KEEP_ALIVE_MS = 10_000;

const SESSION_OPTIONS = [
  '-c TimeZone=UTC -c DateStyle=ISO',
  // Compiling a statement to machine code takes longer than any of ours runs.
  '-c jit=off',
  // A server whose machine vanishes gives up its locks and jobs within half a minute, and not after two hours.
  '-c tcp_keepalives_idle=10 -c tcp_keepalives_interval=5 -c tcp_keepalives_count=3',
];

/**
 * How every connection is made. The driver would let `options` in the URL replace ours, so they are taken out of it
 * and joined: ours, then the URL's, then the schema. Of two values for one setting, PostgreSQL takes the later.
 */
export function connectionConfig(url: string, schema: string | undefined): pg.ClientConfig {
  // `new URL` refuses the form for a socket, which has a user and no host.
  const [, address = url, query = ''] = /^([^?]*)\?(.*)$/s.exec(url) ?? [];
  const others = query.split('&').filter((pair) => pair && !new URLSearchParams(pair).has('options'));
  const options = [...SESSION_OPTIONS, ...new URLSearchParams(query).getAll('options')];
  // The path has no other schema, or a table that ours lacks could be found in another installation's.
  if (schema) options.push(`-c search_path=${pg.escapeIdentifier(schema).replace(/[\\ ]/g, '\\$&')}`);
  return {
    connectionString: others.length > 0 ? `${address}?${others.join('&')}` : address,
    options: options.join(' '),
    keepAlive: true,
    keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
  };
}
