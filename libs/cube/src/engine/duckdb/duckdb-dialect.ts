import { DOUBLE_PLACES, type FieldType } from '../../model/field-type.js';
import type { EngineColumn } from '../fact-engine.js';
import { rowsAsJson } from '../rows-as-json.js';
import type { SqlDialect, TreeColumns } from '../sql-dialect.js';

const PLAIN_TYPES = {
  string: 'VARCHAR',
  integer: 'BIGINT',
  boolean: 'BOOLEAN',
  date: 'DATE',
  double: 'DOUBLE',
};

function name(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

function type(given: FieldType): string {
  if (!('scale' in given)) return PLAIN_TYPES[given.kind];
  return `DECIMAL(${given.precision},${given.scale})${given.kind === 'vector' ? '[]' : ''}`;
}

function quoted(text: string): string {
  const plain = `'${text.replaceAll("'", "''")}'`;
  // The parser would take a NUL for the end of the statement.
  return plain.includes('\0') ? `(${plain.replaceAll('\0', "' || chr(0) || '")})` : plain;
}

function fromText(value: string, given: FieldType): string {
  return `CAST(${given.kind === 'vector' ? `string_split(${value}, ';')` : value} AS ${type(given)})`;
}

function text(value: string, given: FieldType): string {
  switch (given.kind) {
    case 'string':
      return value;
    case 'decimal':
      return decimalText(value, given.precision, given.scale);
    case 'vector': {
      const element = decimalText('each_', given.precision, given.scale);
      return `array_to_string(list_transform(${value}, lambda each_: ${element}), ';')`;
    }
    case 'double':
      return `regexp_replace(CAST(${value} AS VARCHAR), '\\.0$', '')`;
    default:
      return `CAST(${value} AS VARCHAR)`;
  }
}

function decimalText(value: string, precision: number, scale: number): string {
  // With no digit before the point, DuckDB would print `.5`.
  const digits = precision === scale && scale < 38 ? `CAST(${value} AS DECIMAL(38,${scale}))` : value;
  const printed = `CAST(${digits} AS VARCHAR)`;
  if (scale === 0) return printed;
  if (precision > 18 || precision === scale) return `rtrim(rtrim(${printed}, '0'), '.')`;
  // Trimming is the dearest part of writing a narrow decimal, so it is done once at most.
  return `CASE WHEN NOT suffix(${printed}, '0') THEN ${printed}
    WHEN (${value}) % 1.0 = 0 THEN CAST(trunc(${value}) AS VARCHAR) ELSE rtrim(${printed}, '0') END`;
}

/** The recursive table `paths`: each node that a root leads to, with the path from that root. */
function treePaths(select: string, tree: TreeColumns): { paths: string; sameNode: string } {
  const [child, parent] = [name(tree.child), name(tree.parent)];
  const day = (alias: string): string => (tree.asOfField ? `${alias}.${name(tree.asOfField)}` : '0');
  const paths = `WITH RECURSIVE nodes AS (${select}), paths (day, node, path) AS (
    SELECT ${day('n')}, n.${child},
      list_filter([CAST(n.${parent} AS VARCHAR), CAST(n.${child} AS VARCHAR)], lambda each_: each_ IS NOT NULL)
    FROM nodes n WHERE NOT EXISTS (SELECT 1 FROM nodes p WHERE p.${child} = n.${parent} AND ${day('p')} = ${day('n')})
    UNION ALL
    SELECT paths.day, n.${child}, list_append(paths.path, CAST(n.${child} AS VARCHAR))
    FROM paths JOIN nodes n ON n.${parent} = paths.node AND ${day('n')} = paths.day)`;
  return { paths, sameNode: `paths.node = n.${child} AND paths.day = ${day('n')}` };
}

function sorted(values: readonly string[]): string {
  return `list_sort([${values.join(', ')}], 'ASC', 'NULLS LAST')`;
}

/** What follows `FROM`. DuckDB would read the path as a pattern, and a folder named `a=b` as a column. */
export function parquetFile(path: string): string {
  return `read_parquet(${quoted(path.replace(/[*?[]/g, '[$&]'))}, hive_partitioning = false)`;
}

/** A `SELECT` of a Parquet file that either engine wrote. They store some types differently, so it goes by way of text. */
export function parquetRows(path: string, columns: readonly EngineColumn[]): string {
  const texts = columns.map((column) => `CAST(NULL AS VARCHAR) AS ${name(column.name)}`);
  const values = columns.map((column) => {
    const stored = `CAST(stored.${name(column.name)} AS VARCHAR)`;
    const value = column.type.kind === 'vector' ? `replace(trim(${stored}, '[]'), ', ', ';')` : stored;
    return `${fromText(value, column.type)} AS ${name(column.name)}`;
  });
  return `SELECT ${values.join(', ')} FROM (SELECT ${texts.join(', ')} WHERE FALSE UNION ALL BY NAME FROM ${parquetFile(path)}) AS stored`;
}

export const duckDbDialect: SqlDialect = {
  name,
  type,
  text,

  literal(value, given = { kind: 'string' }) {
    if (value === null) return `CAST(NULL AS ${type(given)})`;
    return given.kind === 'string' ? quoted(value) : fromText(quoted(value), given);
  },

  rows(columns, rows) {
    const values = columns.map(
      (column, index) => `${fromText(`row_[${index + 1}]`, column.type)} AS ${name(column.name)}`,
    );
    return `SELECT ${values.join(', ')} FROM (SELECT unnest(from_json(${quoted(rowsAsJson(rows))}, '[["VARCHAR"]]')) AS row_)`;
  },

  vectorSum(vector, given) {
    const all = `list(${vector}) FILTER (WHERE ${vector} IS NOT NULL)`;
    const sumAt = `list_sum(list_transform(${all}, lambda each_: each_[at_]))`;
    return `CAST(list_transform(any_value(${vector}), lambda first_, at_: ${sumAt}) AS ${type(given)})`;
  },

  exact(value, given, wide = false) {
    if (given.kind === 'double') return `CAST(${value} AS DECIMAL(38,${DOUBLE_PLACES}))`;
    return wide ? `CAST(${value} AS DECIMAL(38,${'scale' in given ? given.scale : 0}))` : value;
  },

  firstOfEach(select, partition, order) {
    return `SELECT * FROM (${select}) QUALIFY row_number() OVER (PARTITION BY ${partition.join(', ')} ORDER BY ${order}) = 1`;
  },

  withTreePaths(select, tree, levels) {
    const { paths, sameNode } = treePaths(select, tree);
    const steps = levels.map(
      (level, index) => `paths.path[least(${index + 1}, len(paths.path))] AS ${name(level)}`,
    );
    return `${paths} SELECT n.*, ${steps.join(', ')} FROM nodes n LEFT JOIN paths ON ${sameNode}`;
  },

  unrooted(select, tree) {
    const { paths, sameNode } = treePaths(select, tree);
    return `${paths} SELECT n.* FROM nodes n WHERE NOT EXISTS (SELECT 1 FROM paths WHERE ${sameNode})`;
  },

  contains: (value, sought) => `contains(lower(${value}), lower(${quoted(sought)}))`,
  matches: (value, pattern) => `regexp_matches(${value}, ${quoted(pattern)})`,
  matchesWhole: (value, pattern) => `regexp_full_match(${value}, ${quoted(pattern)})`,
  vectorLength: (vector) => `len(${vector})`,
  vectorElement: (vector, position) => `${vector}[${position}]`,
  lowest: (values, rank) => `${sorted(values)}[${rank}]`,
  sumOfLowest: (values, count) => `list_sum(${sorted(values)}[1:${count}])`,
  negatedVector: (vector) => `list_transform(${vector}, lambda each_: -each_)`,
  quotient: (dividend, divisor) => `((${dividend}) // ${divisor})`,
};
