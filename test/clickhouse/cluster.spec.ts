import { parseFieldType } from 'countersign/cube';
import { ClickHouseConnection } from '../../libs/cube/src/engine/clickhouse/clickhouse-connection.js';
import { ClickHouseTables } from '../../libs/cube/src/engine/clickhouse/clickhouse-tables.js';
import { ClickHouse } from './clickhouse.fixture.js';

// There is no cluster here. This shows only that ClickHouse knows the settings and can parse the statements.

const clickHouse = new ClickHouse();
let connection;

beforeAll(async () => {
  await clickHouse.start();
  connection = new ClickHouseConnection({ url: clickHouse.url, database: 'default', cluster: 'risk' });
});
afterAll(async () => {
  await connection.close();
  await clickHouse.remove();
});

test("a cluster's settings are in force", async () => {
  const settings = `SELECT getSetting('insert_quorum'), getSetting('distributed_foreground_insert')`;
  expect(await connection.rows(settings)).toEqual([['auto', 'true']]);
});

test('tables are made, changed and swept on every node', async () => {
  const statements = [];
  let stored = [];
  const tables = new ClickHouseTables({
    address: connection.address,
    onCluster: connection.onCluster,
    rows: async () => stored,
    run: async (statement) =>
      statements.push((await clickHouse.run(`EXPLAIN AST ${statement}`)) && statement),
  });
  const table = { name: 'store:Trades', columns: [{ name: 'MV', type: parseFieldType('decimal') }] };
  await tables.align(table);
  stored = [['_batch', '']];
  await tables.align(table);
  await tables.deleteRows(table.name, ['7']);
  expect(statements).toEqual(
    [
      /^CREATE .* "local:store:Trades" ON CLUSTER "risk" .* ReplicatedMergeTree /,
      /^CREATE .* "store:Trades" ON CLUSTER "risk" .* Distributed\('risk', 'default', 'local:store:Trades'/,
      /^ALTER TABLE "local:store:Trades" ON CLUSTER "risk" ADD /,
      /^ALTER TABLE "store:Trades" ON CLUSTER "risk" ADD /,
      /^DELETE FROM "local:store:Trades" ON CLUSTER "risk" /,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});
