import { DOUBLE_PLACES, type FieldType } from '../../model/field-type.js';
import { rowsAsJson } from '../rows-as-json.js';
import type { SqlDialect, TreeColumns } from '../sql-dialect.js';

// Dates and vectors are stored as their text. ClickHouse's own date would turn 9999-12-31 into 2299-12-31 without a
// word, and its arrays cannot be NULL.
const PLAIN_TYPES = {
  string: 'String',
  integer: 'Int64',
  boolean: 'Bool',
  date: 'String',
  double: 'Float64',
  vector: 'String',
};
const VECTOR_PLACES = 6;
/** The most digits of an amount that sums with no overflow in 38, however many rows there are. */
const NARROW_DIGITS = 19;

function name(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

function plainType(given: FieldType): string {
  return given.kind === 'decimal' ? `Decimal(${given.precision}, ${given.scale})` : PLAIN_TYPES[given.kind];
}

function type(given: FieldType): string {
  return `Nullable(${plainType(given)})`;
}

export function isStoredAsText(given: FieldType): boolean {
  return plainType(given) === 'String';
}

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&').replaceAll('\0', '\\0')}'`;
}

/** A vector's elements, which are none if it is NULL. */
function elements(vector: string): string {
  return `arrayMap(each_ -> toDecimal64(each_, ${VECTOR_PLACES}), arrayFilter(each_ -> each_ != '', ${split(vector)}))`;
}

function split(vector: string): string {
  return `splitByChar(';', ifNull(${vector}, ''))`;
}

function asVector(list: string): string {
  return `nullIf(arrayStringConcat(arrayMap(each_ -> toString(each_), ${list}), ';'), '')`;
}

function fromText(value: string, given: FieldType): string {
  if (given.kind === 'vector') return asVector(elements(value));
  if (isStoredAsText(given)) return value;
  // A cast straight to a nullable type would give NULL for a value that does not fit.
  return `if(${value} IS NULL, NULL, CAST(ifNull(${value}, '0') AS ${plainType(given)}))`;
}

/** ClickHouse cuts the digits off a double, where a half should go away from zero. */
function roundedDouble(value: string): string {
  const scaled = `(${value} * 1e${DOUBLE_PLACES})`;
  const units = `trunc(${scaled}) + if(abs(${scaled} - trunc(${scaled})) >= 0.5, sign(${scaled}), 0)`;
  return `(toDecimal256(${units}, 0) * toDecimal256('1e-${DOUBLE_PLACES}', ${DOUBLE_PLACES}))`;
}

/** Selects from the tree's nodes, `n`, each joined with the path to it from a root, if there is one. */
function withPaths(select: string, tree: TreeColumns, columns: string): string {
  const [child, parent] = [tree.child, tree.parent].map((column) => `toString(n.${name(column)})`);
  const day = tree.asOfField ? `n.${name(tree.asOfField)}` : `''`;
  const edges = `SELECT ifNull(${day}, '') AS day_, ifNull(${child}, '') AS node_, ifNull(${parent}, '') AS above_ FROM (${select}) AS n`;
  return `WITH RECURSIVE paths_ AS (
    SELECT day_, node_, arrayFilter(each_ -> each_ != '', [above_, node_]) AS path_ FROM (${edges}) AS e
    WHERE (day_, above_) NOT IN (SELECT day_, node_ FROM (${edges}) AS other)
    UNION ALL
    SELECT e.day_, e.node_, arrayPushBack(p.path_, e.node_)
    FROM paths_ AS p JOIN (${edges}) AS e ON e.above_ = p.node_ AND e.day_ = p.day_)
    SELECT ${columns} FROM (${select}) AS n LEFT JOIN paths_ AS p ON p.node_ = ${child} AND p.day_ = ${day}`;
}

function sorted(values: readonly string[]): string {
  return `arraySort([${values.join(', ')}])`;
}

export const clickHouseDialect: SqlDialect = {
  name,
  type,

  literal(value, given = { kind: 'string' }) {
    if (value === null) return `CAST(NULL AS ${type(given)})`;
    if (given.kind === 'vector') return fromText(quoted(value), given);
    return isStoredAsText(given) ? quoted(value) : `CAST(${quoted(value)} AS ${plainType(given)})`;
  },

  rows(columns, rows) {
    const values = columns.map(
      (column, index) => `${fromText(`row_[${index + 1}]`, column.type)} AS ${name(column.name)}`,
    );
    const list = `JSONExtract(${quoted(rowsAsJson(rows))}, 'Array(Array(Nullable(String)))')`;
    return `SELECT ${values.join(', ')} FROM (SELECT arrayJoin(${list}) AS row_)`;
  },

  text: (value, given) => (isStoredAsText(given) ? value : `toString(${value})`),

  // Sums and products overflow without an error, so each amount gets a type in which that cannot happen.
  exact(value, given, wide = false) {
    if (given.kind === 'double') return roundedDouble(value);
    const { precision, scale } = 'scale' in given ? given : { precision: NARROW_DIGITS, scale: 0 };
    if (wide || precision > NARROW_DIGITS) return `toDecimal256(${value}, ${scale})`;
    return given.kind === 'integer' ? `toDecimal128(${value}, 0)` : value;
  },

  firstOfEach: (select, partition, order) =>
    `SELECT * FROM (${select}) ORDER BY ${order} LIMIT 1 BY ${partition.join(', ')}`,

  withTreePaths(select, tree, levels) {
    const steps = levels.map(
      (level, index) => `nullIf(p.path_[least(${index + 1}, length(p.path_))], '') AS ${name(level)}`,
    );
    return withPaths(select, tree, ['n.*', ...steps].join(', '));
  },

  unrooted: (select, tree) => `${withPaths(select, tree, 'n.*')} WHERE p.node_ IS NULL`,
  contains: (value, sought) => `(positionCaseInsensitiveUTF8(${value}, ${quoted(sought)}) > 0)`,
  // Unlike RE2 by itself, ClickHouse lets a dot match a line break.
  matches: (value, pattern) => `match(${value}, ${quoted(`(?-s)${pattern}`)})`,
  matchesWhole: (value, pattern) => `match(${value}, ${quoted(`(?-s)^(?:${pattern})$`)})`,
  vectorLength: (vector) => `(countSubstrings(${vector}, ';') + 1)`,
  vectorElement: (vector, position) => `toDecimal64OrNull(${split(vector)}[${position}], ${VECTOR_PLACES})`,
  negatedVector: (vector) => asVector(`arrayMap(each_ -> -each_, ${elements(vector)})`),
  vectorSum: (vector) => asVector(`sumForEach(${elements(vector)})`),
  lowest: (values, rank) => `${sorted(values)}[${rank}]`,
  sumOfLowest: (values, count) => `arrayReduce('sum', arraySlice(${sorted(values)}, 1, ifNull(${count}, 1)))`,
  quotient: (dividend, divisor) => `toInt64(intDiv(${dividend}, ${divisor}))`,
};
