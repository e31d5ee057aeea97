import {
  type FieldType,
  joinLevelName,
  type Level,
  NO_MEMBER,
  resolveLevel,
} from 'countersign/cube/internal';
import { datePattern, numberPattern } from 'countersign/files/internal';
import { InvalidProblem, suggestNearest } from 'countersign/platform/internal';
import { at, pathTo, refuse } from '../orders/invalid-order.js';
import type { Column, Output } from '../orders/order.js';
import type { Placeholders } from '../orders/placeholders.js';
import type { ExtractionProcedures, PreparedProcedure } from '../procedures/extraction-procedures.js';
import { AMOUNT, hierarchiesOf, type PlannedQuery, type Reading, TEXT } from '../queries/planned-query.js';

const OFFERED_TYPES: Record<string, FieldType> = { text: TEXT, count: { kind: 'integer' }, amount: AMOUNT };

export interface OutputColumn {
  readonly header: string;
  readonly type: FieldType;
  /** A constant, the index of a reading, or the name of a procedure's value. */
  readonly source:
    { readonly constant: string } | { readonly reading: number } | { readonly offered: string };
  readonly prefix: string;
  readonly suffix: string;
  readonly ifNull: string;
  /** The member `N/A` is written as no value. */
  readonly blanksNoMember?: boolean;
  readonly format?: (value: string) => string;
}

/** An order's columns, with what they need of its queries. */
export interface OutputTable {
  readonly columns: readonly OutputColumn[];
  readonly readings: readonly Reading[];
  /** `inputs` are the indexes of the readings that it is given. */
  readonly procedure?: PreparedProcedure & { readonly inputs: readonly number[] };
}

export interface ColumnSetting {
  /** The path of the output. */
  readonly path: string;
  readonly queries: readonly [PlannedQuery, ...PlannedQuery[]];
  readonly placeholders: Placeholders;
  readonly procedures: ExtractionProcedures;
}

/** Resolves an output's columns, and refuses one that any of the queries cannot fill. */
export function planColumns(output: Output, setting: ColumnSetting): OutputTable {
  return new ColumnPlanner(output, setting).plan();
}

class ColumnPlanner {
  private readonly readings: Reading[] = [];
  private readonly query: PlannedQuery;
  private procedure?: OutputTable['procedure'];

  constructor(
    private readonly output: Output,
    private readonly setting: ColumnSetting,
  ) {
    this.query = setting.queries[0];
  }

  plan(): OutputTable {
    const { output } = this;
    const { path } = this.setting;
    at(pathTo(path, 'locale'), () => numberPattern('0', output.locale));
    at(pathTo(path, 'format'), () => numberPattern(output.format));
    this.procedure = this.prepareProcedure(pathTo(path, 'extractionProcedure'));
    const defaults = this.query.defaultFields.map((name): Column => ({
      '@type': 'fieldOutputColumn',
      name,
      prefix: '',
      suffix: '',
    }));
    const written = output.columns.length > 0 ? output.columns : defaults;
    if (written.length === 0) refuse(pathTo(path, 'columns'), 'Give at least one column.');
    const columns = written.map((column, index) => this.column(column, pathTo(path, 'columns', index)));
    // With constants alone, something must still tell how many rows there are.
    if (this.readings.length === 0) at(pathTo(path, 'columns'), () => this.read(this.anyReading()));
    return { columns, readings: this.readings, procedure: this.procedure };
  }

  private column(column: Column, path: string): OutputColumn {
    const { header: name, ...content } = this.content(column, path);
    const fill = (key: string, text: string): string =>
      at(pathTo(path, key), () => this.setting.placeholders.fill(text));
    return {
      ...content,
      header: fill('header', column.header ?? name),
      prefix: fill('prefix', column.prefix),
      suffix: fill('suffix', column.suffix),
    };
  }

  private content(column: Column, path: string): Omit<OutputColumn, 'prefix' | 'suffix'> {
    const { transformNAToEmpty: blanksNoMember, measureValueIfNull } = this.output;
    const member = { ifNull: blanksNoMember ? '' : NO_MEMBER, blanksNoMember };
    if (column['@type'] === 'echoOutputColumn') {
      const constant = at(pathTo(path, 'value'), () => this.setting.placeholders.fill(column.value));
      return { header: '', type: TEXT, source: { constant }, ifNull: '' };
    }
    if (column['@type'] === 'levelOutputColumn') {
      const read = at(pathTo(path, 'levelName'), () =>
        this.read({ kind: 'level', level: this.level(column) }),
      );
      return { header: column.levelName, ...read, ...member };
    }
    if (column['@type'] === 'lowestLevelOutputColumn') {
      const read = at(pathTo(path, 'hierarchyName'), () => this.read(this.lowestLevel(column)));
      return { header: column.hierarchyName, ...read, ...member };
    }
    const { name } = column;
    const isField = column['@type'] === 'fieldOutputColumn';
    const read = at(pathTo(path, 'name'), () =>
      column['@type'] === 'extractProcValueOutputColumn'
        ? this.offered(name)
        : this.read({ kind: isField ? 'field' : 'measure', name }),
    );
    const isAmount = !isField && read.type === AMOUNT;
    const pattern = column.format ?? (isAmount ? this.output.format : undefined);
    const format =
      pattern === undefined ? undefined : at(pathTo(path, 'format'), () => this.formatOf(pattern, read.type));
    return {
      header: name,
      ...read,
      format,
      ifNull: column.valueIfNull ?? (isAmount ? measureValueIfNull : ''),
    };
  }

  private read(reading: Reading): Pick<OutputColumn, 'type' | 'source'> & { source: { reading: number } } {
    const [type = TEXT] = this.setting.queries.map((query) => query.typeOf(reading));
    return { type, source: { reading: this.readings.push(reading) - 1 } };
  }

  private anyReading(): Reading {
    const [[field], [level]] = [this.query.fields, this.query.cube.levels];
    return level && !field ? { kind: 'level', level } : { kind: 'field', name: field?.name ?? '' };
  }

  private level({
    levelName,
    hierarchyName,
    dimensionName,
  }: Column & { '@type': 'levelOutputColumn' }): Level {
    const { cube } = this.query;
    const fitting = cube.levels.filter(
      ({ caption, dimension }) => caption === levelName && dimension === dimensionName,
    );
    const hierarchy = hierarchyName ?? (fitting.length === 1 ? fitting[0]?.hierarchy : dimensionName);
    return resolveLevel(cube, joinLevelName([levelName, hierarchy ?? [], dimensionName ?? []].flat()));
  }

  private lowestLevel({
    hierarchyName,
    dimensionName,
  }: Column & { '@type': 'lowestLevelOutputColumn' }): Reading {
    const all = hierarchiesOf(this.query.cube);
    const [hierarchy, rival] = all.filter(
      ({ name, dimension }) => name === hierarchyName && (dimensionName ?? dimension) === dimension,
    );
    if (hierarchy && !rival) return { kind: 'lowest-level', hierarchy };
    const hint = suggestNearest(
      hierarchyName,
      dimensionName === undefined ? all.map(({ name }) => name) : [],
    );
    throw new InvalidProblem({
      reason: `There is ${rival ? 'more than one' : 'no'} hierarchy "${hierarchyName}" in ${dimensionName ?? this.query.target}.${rival ? '' : hint}`,
      action: `Give the hierarchyName and dimensionName of one of: ${all.map(({ name, dimension }) => `${name}@${dimension}`).join(', ')}.`,
    });
  }

  private offered(name: string): Pick<OutputColumn, 'type' | 'source'> {
    const offers = new Map(Object.entries(this.procedure?.offers ?? {}));
    const type = OFFERED_TYPES[offers.get(name) ?? ''];
    if (type) return { type, source: { offered: name } };
    throw new InvalidProblem({
      reason: `No extraction procedure of this order offers "${name}".`,
      action: this.procedure
        ? `Use one of: ${[...offers.keys()].join(', ')}.`
        : 'Give the output an extractionProcedure.',
    });
  }

  private formatOf(pattern: string, { kind }: FieldType): (value: string) => string {
    if (kind === 'date') return datePattern(pattern);
    if (kind === 'decimal' || kind === 'integer' || kind === 'double')
      return numberPattern(pattern, this.output.locale);
    throw new InvalidProblem({
      reason: `A value of the type ${kind} takes no format.`,
      action: 'Remove the format.',
    });
  }

  private prepareProcedure(path: string): OutputTable['procedure'] {
    const { extractionProcedure: chosen, columns } = this.output;
    if (!chosen) return undefined;
    const procedure = at(pathTo(path, 'pluginKey'), () => this.setting.procedures.get(chosen.pluginKey));
    const { fields } = this.query;
    const measures = columns.flatMap((column) =>
      column['@type'] === 'measureOutputColumn' ? column.name : [],
    );
    return at(pathTo(path, 'properties'), () => {
      const prepared = procedure.prepare({ properties: chosen.properties, fields, measures });
      const kind = fields.length > 0 ? 'field' : 'measure';
      const inputs = prepared.reads.map((name) => this.read({ kind, name }).source.reading);
      return {
        reads: prepared.reads,
        offers: prepared.offers,
        expand: (values) => prepared.expand(values),
        inputs,
      };
    });
  }
}
