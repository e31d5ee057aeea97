import type { ServerDescription } from '../settings/server-settings.js';
import type { ModelFaults } from './model-faults.js';
import type { ClickHouseAddress } from './model.js';

/** Where a server's ClickHouse is, if it has one. The database is the URL's path, or else the server's name. */
export function clickHouseAddress(
  server: string,
  { engine, url: written, cluster }: ServerDescription,
  faults: ModelFaults,
): ClickHouseAddress | undefined {
  if (engine !== 'clickhouse') {
    if (written ?? cluster) faults.at('engine').add('A url or a cluster needs the engine clickhouse.');
    return undefined;
  }
  const url = written !== undefined && URL.canParse(written) ? new URL(written) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || !/^\/[\w-]*$/.test(url.pathname) || url.search) {
    faults.at('url').add("Give ClickHouse's HTTP address, as http://user:password@host:8123/database.");
    return undefined;
  }
  const database = url.pathname.slice(1) || server;
  url.pathname = '';
  return { url: url.href, database, cluster };
}

/** Two servers in one database would write the stores of one name into one table. */
export function refuseSharedDatabases(
  servers: readonly { name: string; clickHouse?: ClickHouseAddress }[],
  faults: ModelFaults,
): void {
  const owners = new Map<string, string>();
  for (const { name, clickHouse } of servers) {
    if (!clickHouse) continue;
    const place = `${new URL(clickHouse.url).host}/${clickHouse.database}`;
    const owner = owners.get(place);
    if (owner) faults.at(name, 'url').add(`The server ${owner} uses that database. Give each its own.`);
    owners.set(place, name);
  }
}
