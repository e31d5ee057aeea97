import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { BATCH_COLUMN, collectRows, parseFieldType } from 'countersign/cube';
import type { Bench } from './bench.fixture.js';

const column = (name: string, type: string) => ({ name, type: parseFieldType(type) });
const ID = column('id', 'integer');
const numbers = (count: number) => Array.from({ length: count }, (_, at) => [String(at)]);

const VALUES = [
  [
    'string',
    [
      "it's",
      'a\\b\\',
      '"x"; --',
      '{a:String} $1 ?',
      'Zürich 東京 🙂',
      'two\nlines',
      'nul\0nul',
      'NULL',
      '\\N',
    ],
  ],
  ['integer', ['0', '-9223372036854775807', '9223372036854775807']],
  ['boolean', ['true', 'false']],
  ['date', ['1950-01-31', '2024-02-29', '9999-12-31']],
  ['decimal', ['0', '100', '-0.0001', '99999999999999.9999']],
  ['decimal(4,4)', ['0.5', '-0.9999']],
  ['decimal(38,10)', ['1234567890123456789012345678.0123456789']],
  ['double', ['0.1', '-250', '1234.5']],
  ['vector', ['0', '1.5;-0.000001;100']],
] as const;

/** `FactEngine` and `SqlDialect` by themselves. */
export function describeContract(bench: Bench) {
  const ask = (sql: string, options?: object) => collectRows(bench.engine.stream(sql, options));
  const rows = (columns, values) => bench.engine.dialect.rows(columns, values);
  let batches = 0;
  const write = async (table, source) => {
    const id = String(++batches);
    await bench.engine.ensureTable(table);
    return { id, count: await bench.engine.writeBatch(table, id, source) };
  };

  it.each(VALUES)(
    'keeps values of the type %s through a table, a literal and a Parquet file',
    async (type, values) => {
      const { dialect } = bench.engine;
      const field = column('A "field".x', type);
      const table = { name: `test:${type}`, columns: [ID, field] };
      const given = [...values, null].map((value, at) => [String(at), value]);
      await write(table, rows(table.columns, given));
      const stored = `SELECT id, ${dialect.name(field.name)} FROM ${dialect.name(table.name)}`;
      const asText = (select: string) =>
        ask(
          `SELECT id, ${dialect.text(dialect.name(field.name), field.type)} FROM (${select}) AS t ORDER BY id`,
        );
      expect(await asText(stored)).toEqual(given);

      const literals = [...values, null].map((value) =>
        dialect.text(dialect.literal(value, field.type), field.type),
      );
      expect(await ask(`SELECT ${literals.join(', ')}`)).toEqual([[...values, null]]);

      const path = join(bench.server.dataDir, `${batches}.parquet`);
      expect(await bench.engine.exportTo(stored, { path, format: 'parquet' })).toBe(given.length);
      const copy = { name: `copy:${type}`, columns: [...table.columns, column('added', 'string')] };
      await write(copy, { parquet: path });
      expect(await asText(`SELECT * FROM ${dialect.name(copy.name)} WHERE added IS NULL`)).toEqual(given);
    },
  );

  it('writes a batch once, and knows which batches it holds', async () => {
    const table = { name: 'test:batches', columns: [ID] };
    const [full, empty] = [await write(table, rows([ID], numbers(3))), await write(table, rows([ID], []))];
    expect([full.count, empty.count]).toEqual([3, 0]);
    expect(await bench.engine.writeBatch(table, full.id, rows([ID], numbers(3)))).toBe(3);
    const counted = `SELECT count(*) FROM ${bench.engine.dialect.name(table.name)} WHERE ${BATCH_COLUMN} = ${full.id}`;
    expect(await ask(counted)).toEqual([['3']]);
    expect(await bench.engine.lacking([full.id, empty.id, '999'])).toEqual(['999']);
    await bench.engine.dropBatches(table.name, [full.id, '999']);
    expect(await bench.engine.lacking([full.id, empty.id])).toEqual([full.id]);
    expect(await ask(counted)).toEqual([['0']]);
  });

  it('does not hold a batch whose write failed', async () => {
    await expect(write({ name: 'test:failed', columns: [ID] }, 'SELECT id FROM nowhere')).rejects.toThrow();
    expect(await bench.engine.lacking([String(batches)])).toHaveLength(1);
  });

  it('adds and widens columns, and refuses a type that would change stored values', async () => {
    const [name, amount] = ['test:growing', column('amount', 'decimal')];
    await write({ name, columns: [amount] }, rows([amount], [['1.2345']]));
    const wider = column('amount', 'decimal(30,6)');
    await bench.engine.ensureTable({ name, columns: [wider, ID] });
    const { dialect } = bench.engine;
    expect(await ask(`SELECT ${dialect.text('amount', wider.type)}, id FROM ${dialect.name(name)}`)).toEqual([
      ['1.2345', null],
    ]);
    const narrower = { name, columns: [column('amount', 'decimal(18,2)')] };
    await expect(bench.engine.ensureTable(narrower)).rejects.toMatchObject({ status: 409 });
  });

  it.each([false, true])('streams a long answer whole and in order (large: %s)', async (large) => {
    const given = numbers(5000);
    expect(await ask(`SELECT id FROM (${rows([ID], given)}) AS t ORDER BY id`, { large })).toEqual(given);
  });

  it('writes CSV with the separator asked for', async () => {
    const path = join(bench.server.dataDir, 'export.csv');
    const select = rows([ID, column('note', 'string')], [['1', 'a;"b"']]);
    await bench.engine.exportTo(select, { path, format: 'csv', separator: ';', header: false });
    expect(await readFile(path, 'utf8')).toBe('1;"a;""b"""\n');
  });

  it('adds and negates vectors', async () => {
    const { dialect } = bench.engine;
    const vector = column('v', 'vector');
    const total = dialect.text(dialect.negatedVector('total'), vector.type);
    const given = rows([vector], [[null], ['1;-2.5'], ['0.000001;1']]);
    const summed = `SELECT ${dialect.vectorSum('v', vector.type)} AS total FROM (${given}) AS t`;
    expect(await ask(`SELECT ${total} FROM (${summed}) AS s`)).toEqual([['-1.000001;1.5']]);
  });

  it('cancels statements that would run for hours, and answers again', async () => {
    const table = { name: 'test:slow', columns: [ID] };
    await write(table, rows([ID], numbers(3000)));
    const from = ['a', 'b', 'c', 'd'].map((alias) => `${bench.engine.dialect.name(table.name)} AS ${alias}`);
    const endless = `SELECT sum((a.id * b.id + c.id * d.id) % 7) FROM ${from.join(' CROSS JOIN ')}`;
    const [controller, reason] = [new AbortController(), new Error('No longer wanted.')];
    setTimeout(() => controller.abort(reason), 100);
    const running = Array.from({ length: 5 }, () =>
      ask(endless, { signal: controller.signal }).catch((error) => error),
    );
    expect(await Promise.all(running)).toEqual(running.map(() => reason));
    expect(await ask('SELECT 1')).toEqual([['1']]);
  });
}
