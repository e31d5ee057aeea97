import { UnitOfWork } from 'countersign/platform';
import { TestServer } from 'countersign/testing';

let server;
let unit;

beforeAll(async () => {
  server = await TestServer.start();
  unit = server.get(UnitOfWork);
});
afterAll(() => server.stop());

function migratedColumns(table) {
  return unit.query(
    `SELECT attname AS name, format_type(atttypid, NULL) AS type, NOT attnotnull AS "isNullable",
            EXISTS (SELECT FROM pg_index WHERE indrelid = attrelid AND indisprimary AND attnum = ANY (indkey)) AS "isPrimary"
     FROM pg_attribute WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped`,
    [table],
  );
}

const byName = (columns) => Object.fromEntries(columns.map(({ name, ...rest }) => [name, rest]));

it('each entity has exactly the columns of its migrated table', async () => {
  const { entityMetadatas, driver } = unit.manager.dataSource;
  const [declared, migrated] = [{}, {}];
  for (const { tableName, columns } of entityMetadatas) {
    migrated[tableName] = byName(await migratedColumns(tableName));
    declared[tableName] = byName(
      columns.map((column) => ({
        name: column.databaseName,
        type: driver.normalizeType(column) + (column.isArray ? '[]' : ''),
        isNullable: column.isNullable,
        isPrimary: column.isPrimary,
      })),
    );
  }
  expect(declared).toEqual(migrated);
});
