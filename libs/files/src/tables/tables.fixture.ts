import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { Decimal } from 'countersign/platform';

export const COLUMNS = {
  id: { type: 'text', required: true },
  book: { type: 'text' },
  start: { type: 'date' },
  amount: { type: 'decimal', precision: 18, scale: 4, required: 'column' },
  live: { type: 'boolean' },
};

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const DATES = {
  iso: (y, m, d) => `${y}-${m}-${d}`,
  compact: (y, m, d) => y + m + d,
  german: (y, m, d) => `${d}.${m}.${y}`,
  named: (y, m, d) => `${d}-${MONTHS[m - 1]}-${y}`,
  british: (y, m, d) => `${d}/${m}/${y}`,
  american: (y, m, d) => `${Number(m)}/${Number(d)}/${y}`,
};
const NEGATIVES = { leading: '-#', trailing: '#-', brackets: '(#)', typeset: '\u2212#' };

const book = fc
  .array(fc.constantFrom('Rates', 'Zürich', '007', ' ', ',', ';', '|', '\t', '"', '\n', "l'or", '#', '\\'), {
    maxLength: 4,
  })
  .map((pieces) => pieces.join('').trim() || undefined);
const amount = fc
  .tuple(fc.bigInt(-(10n ** 13n), 10n ** 13n), fc.nat(4), fc.nat(13))
  .map(([digits, places, length]) =>
    new Decimal(String(digits % 10n ** BigInt(length))).div(10 ** places).toFixed(),
  );
const start = fc
  .date({ min: new Date('1990-01-01'), max: new Date('2080-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 10));
const optional = (values) => fc.option(values, { nil: undefined });

export const trades = fc
  .array(
    fc.record({ book, start: optional(start), amount: optional(amount), live: optional(fc.boolean()) }),
    { minLength: 3, maxLength: 8 },
  )
  .map((rows) => rows.map((row, at) => ({ id: `T${at}`, ...row })));

export const conventions = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
  marks: fc.constantFrom(
    ['', '.'],
    ['', ','],
    [',', '.'],
    ['.', ','],
    [' ', ','],
    ['\u00a0', ','],
    ["'", '.'],
  ),
  negative: fc.constantFrom(...Object.keys(NEGATIVES)),
  dates: fc.constantFrom(...Object.keys(DATES)),
  booleans: fc.constantFrom(['true', 'false'], ['Y', 'N'], ['1', '0']),
  order: fc.shuffledSubarray(Object.keys(COLUMNS), { minLength: 5 }),
  ...Object.fromEntries(
    [
      'addBOM',
      'gzip',
      'title',
      'midnight',
      'quoteAll',
      'padded',
      'emptyColumn',
      'emptyRows',
      'lastLineEnd',
    ].map((name) => [name, fc.boolean()]),
  ),
});

/** The options that say what a file in these conventions may leave open. */
export function optionsFor({ marks, dates }) {
  return { decimal: marks[1], dateFormat: dates === 'american' ? 'MM/dd/yyyy' : 'dd/MM/yyyy' };
}

export function written(rows, way): Buffer {
  const number = (plain) => {
    const [whole, fraction] = plain.replace('-', '').split('.');
    const digits =
      whole.replace(/\B(?=(\d{3})+$)/g, way.marks[0]) + (fraction ? way.marks[1] + fraction : '');
    const form = way.negative === 'typeset' && way.encoding === 'windows-1252' ? 'leading' : way.negative;
    return plain.startsWith('-') ? NEGATIVES[form].replace('#', digits) : digits;
  };
  const writers = {
    amount: number,
    start: (date) => DATES[way.dates](...date.split('-')) + (way.midnight ? ' 00:00:00' : ''),
    live: (value) => way.booleans[value ? 0 : 1],
  };
  const cell = (text) => {
    const padded = way.padded ? ` ${text} ` : text;
    const isQuoted = way.quoteAll || /["\n]/.test(text) || text.includes(way.separator);
    return isQuoted ? `"${padded.replaceAll('"', '""')}"` : padded;
  };
  const line = (texts) => texts.map(cell).join(way.separator) + (way.emptyColumn ? way.separator : '');
  const lines = [
    ...(way.title ? ['Trades of the day', ''] : []),
    line(way.order),
    ...rows.flatMap((row) => [
      ...(way.emptyRows ? [''] : []),
      line(
        way.order.map((field) => (row[field] === undefined ? '' : (writers[field] ?? String)(row[field]))),
      ),
    ]),
  ];
  const text = lines.join(way.lineEnd) + (way.lastLineEnd ? way.lineEnd : '');
  const bytes = iconv.encode(text, way.encoding, { addBOM: way.addBOM });
  return way.gzip ? gzipSync(bytes) : bytes;
}

/** Overwrites, inserts or cuts off at a few places. */
export function damaged(files, pieces) {
  const damage = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 3, Infinity), pieces);
  return fc.tuple(files, fc.array(damage, { minLength: 1, maxLength: 3 })).map(([file, damages]) =>
    damages.reduce((bytes, [place, lost, piece]) => {
      const at = bytes.length - (place % (bytes.length + 1));
      return Buffer.concat([bytes.subarray(0, at), Buffer.from(piece), bytes.subarray(at + lost)]);
    }, file),
  );
}

/** FILES_RUNS multiplies the runs of each property, for a longer search. */
export function runs(count) {
  return { seed: 6, numRuns: count * Number(process.env.FILES_RUNS ?? 1) };
}
