import { Configuration } from 'countersign/platform';
import { ServerSettings } from '../settings/server-settings.js';
import { buildServers } from './build-servers.js';

const build = (servers) =>
  buildServers(Configuration.read([{ servers }], [ServerSettings]).get(ServerSettings).servers, []);
const at = (url) => ({ engine: 'clickhouse', url });

it("takes the database from the URL, or else from the server's name", () => {
  const servers = build({
    Risk: at('http://me:pw@127.0.0.1:8123'),
    Pnl: at('http://127.0.0.1:8123/figures'),
  });
  expect(servers.map(({ clickHouse }) => clickHouse)).toEqual([
    { url: 'http://me:pw@127.0.0.1:8123/', database: 'Risk' },
    { url: 'http://127.0.0.1:8123/', database: 'figures' },
  ]);
});

it.each([
  [{ Risk: at(undefined) }, "servers.Risk.url: Give ClickHouse's HTTP address"],
  [{ Risk: at('clickhouse://127.0.0.1:9000') }, "servers.Risk.url: Give ClickHouse's HTTP address"],
  [{ Risk: { url: 'http://127.0.0.1:8123' } }, 'servers.Risk.engine: A url or a cluster needs'],
  [
    { A: at('http://127.0.0.1/x'), B: at('http://127.0.0.1/x') },
    'servers.B.url: The server A uses that database',
  ],
])('refuses %j', (servers, message) => {
  expect(() => build(servers)).toThrow(message);
});
