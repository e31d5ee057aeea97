import { DuckDBInstance } from '@duckdb/node-api';
import { Decimal } from 'countersign/platform';
import fc from 'fast-check';
import { BOOKS, DAYS, MDX, startBank } from '../bank.fixture.js';

const CURRENCIES = ['EUR', 'GBP', 'JPY', 'USD'];
const LEVELS = {
  Desk: { prefix: '[Booking].[Books]', members: ['FICC', 'RATES'] },
  Book: { prefix: '[Booking].[Books]', members: BOOKS.map(([book]) => book) },
  Currency: { prefix: '[Currency].[Currency]', members: CURRENCIES },
  Tenor: { prefix: '[Tenor].[Tenor]', members: ['1', '2', '10'] },
  AsOfDate: { prefix: '[AsOfDate].[AsOfDate]', members: DAYS },
};
const MEASURES = {
  MV: 'sum(MV)',
  'Book count': 'count(DISTINCT Book)',
  Most: 'max(MV)',
  'contributors.COUNT': 'count(*)',
};
const pick = (level: string) => fc.constantFrom(...LEVELS[level].members);
const trades = fc
  .sample(
    fc.tuple(
      pick('AsOfDate'),
      pick('Book'),
      pick('Currency'),
      pick('Tenor'),
      fc.integer({ min: -1e8, max: 1e8 }),
    ),
    { seed: 7, numRuns: 60, unbiased: true },
  )
  .map(([day, book, currency, tenor, cents], at) => [
    day,
    `T${at}`,
    book,
    currency,
    tenor,
    new Decimal(cents).div(100).toFixed(),
  ]);

/** Each hierarchy is left out, or some of its members stand on the rows, in WHERE, or in a subselect under the rows. */
const usage = (...levels: string[]) =>
  fc.constantFrom(...levels).chain((level) =>
    fc.record({
      level: fc.constant(level),
      place: fc.constantFrom('nowhere', 'rows', 'where', 'subselect', 'both'),
      members: fc.subarray(LEVELS[level].members, { minLength: 1 }),
    }),
  );
const queries = fc.record({
  measure: fc.constantFrom(...Object.keys(MEASURES)),
  nonEmpty: fc.boolean(),
  uses: fc.tuple(
    usage('Desk', 'Book'),
    usage('Currency'),
    usage('Tenor'),
    usage('AsOfDate').filter(({ place }) => place !== 'subselect'),
  ),
});

function asMdx({ measure, nonEmpty, uses }): string {
  const setOf = ({ level, members }) =>
    `{${members.map((member) => `${LEVELS[level].prefix}.[${level}].[${member}]`)}}`;
  const at = (...places: string[]) => uses.filter(({ place }) => places.includes(place));
  const rows = at('rows', 'both').map((use) =>
    use.place === 'rows' ? setOf(use) : `${LEVELS[use.level].prefix}.[${use.level}].Members`,
  );
  const from = at('subselect', 'both').reduce(
    (inner, use) => `(SELECT ${setOf(use)} ON 0 FROM ${inner})`,
    '[Exposure]',
  );
  const where = at('where').map(setOf).join(' * ');
  const axis = rows.length > 0 ? `, ${nonEmpty ? 'NON EMPTY ' : ''}${rows.join(' * ')} ON 1` : '';
  return `SELECT [Measures].[${measure}] ON 0${axis} FROM ${from}${where && ` WHERE ${where}`}`;
}

function asSql({ measure, uses }): string {
  const groups = uses.filter(({ place }) => place === 'rows' || place === 'both').map(({ level }) => level);
  const conditions = uses.map(({ level, place, members }) => {
    if (place !== 'nowhere') return `${level} IN (${members.map((member) => `'${member}'`)})`;
    return level === 'AsOfDate' ? `AsOfDate = '${DAYS[1]}'` : 'TRUE';
  });
  return `SELECT ${[...groups, `${MEASURES[measure]}::VARCHAR`]} FROM trades JOIN books USING (Book)
    WHERE ${conditions.join(' AND ')} GROUP BY ALL HAVING count(*) > 0`;
}

it('gives the cells that plain SQL gives', async () => {
  const server = await startBank({}, trades);
  const database = await DuckDBInstance.create();
  const sql = await database.connect();
  const values = (rows: string[][]) => rows.map((row) => `(${row.map((cell) => `'${cell}'`)})`);
  await sql.run(`CREATE TABLE books (Book TEXT, Desk TEXT, Owner TEXT); INSERT INTO books VALUES ${values(BOOKS)};
    CREATE TABLE trades (AsOfDate TEXT, Trade TEXT, Book TEXT, Currency TEXT, Tenor TEXT, MV DECIMAL(18,2));
    INSERT INTO trades VALUES ${values(trades)}`);
  const property = fc.asyncProperty(queries, async (query) => {
    const { axes, cells } = await server.as('viewer').post(MDX, { mdx: asMdx(query) });
    const rows = axes.find(({ id }) => id === 1)?.positions;
    const actual = cells.map(({ ordinal, value }) =>
      [
        ...(rows?.[ordinal] ?? []).map(({ namePath }) => namePath.at(-1)),
        new Decimal(value).toFixed(),
      ].join(),
    );
    const expected = (await sql.runAndReadAll(asSql(query)))
      .getRows()
      .map((row) => [...row.slice(0, -1), new Decimal(row.at(-1)).toFixed()].join());
    expect(actual.sort()).toEqual(expected.sort());
    if (query.nonEmpty && rows) expect(rows).toHaveLength(cells.length);
  });
  try {
    await fc.assert(property, { seed: 7, numRuns: 120 });
  } finally {
    sql.closeSync();
    database.closeSync();
    await server.stop();
  }
});
