import type { Column, Columns, FactFile } from 'countersign/files/internal';
import { duckDbDialect as dialect } from '../engine/duckdb/duckdb-dialect.js';
import { type Field, identityOf } from '../model/model.js';
import type { LoadSource, LoadTarget } from './load-source.js';

/** What a file must and may hold. A file without one of the amounts is refused: it would load as totals of nothing. */
export function fileColumns(target: LoadTarget): Columns {
  return Object.fromEntries(fieldsRead(target).map((field) => [field.name, columnOf(field, target)]));
}

export function fileSource(file: FactFile, target: LoadTarget): LoadSource {
  const { store, asOfDate } = target;
  const read = fieldsRead(target);
  const values = store.fields.map((field) => {
    const name = dialect.name(field.name);
    if (field.name === store.asOfField && asOfDate !== undefined)
      return `${dialect.literal(asOfDate, field.type)} AS ${name}`;
    return read.includes(field) ? name : `${dialect.literal(null, field.type)} AS ${name}`;
  });
  const absent = read.map(({ name }) => name).filter((name) => name !== store.asOfField && !file.has(name));
  const notes =
    absent.length > 0
      ? [`The file has no column for ${absent.join(', ')}, so every row is empty there.`]
      : [];
  return {
    errorsAt: (faults) => file.errorsAt(faults),
    async copy(write) {
      const { result, warnings } = await file.copy((select) =>
        write(`SELECT ${values.join(', ')} FROM (${select}) AS file`),
      );
      return { result, warnings: [...warnings, ...notes] };
    },
  };
}

function fieldsRead({ store, mode }: LoadTarget): readonly Field[] {
  return mode === 'delete'
    ? store.fields.filter(({ name }) => identityOf(store).includes(name))
    : store.fields;
}

function columnOf({ name, type }: Field, { store, asOfDate }: LoadTarget): Column {
  if (name === store.asOfField)
    return asOfDate === undefined ? { type: 'date', required: true } : { type: 'date', equals: asOfDate };
  const isAmount = type.kind === 'decimal' || type.kind === 'double' || type.kind === 'vector';
  const required =
    store.key.includes(name) || (isAmount || name === store.parentChild?.parent ? 'column' : false);
  if ('scale' in type) return { type: type.kind, precision: type.precision, scale: type.scale, required };
  return { type: type.kind === 'string' ? 'text' : type.kind, required };
}
