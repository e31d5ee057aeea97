import { setImmediate as nextTurn } from 'node:timers/promises';
import { Decimal, forEachYielding, messageOf, parseAmount } from 'countersign/platform/internal';
import { evaluateFormula, printComputed } from '../model/formula.js';
import type { Measure } from '../model/model.js';
import type { CellValue } from './aggregates.js';
import type { PostProcessed, PostProcessor, PostProcessorContext } from './post-processors.js';

const TURN_MS = 20;

export interface MeasureColumn {
  /** Exact decimal text with no needless zeros. It is null where the cell is empty or in error. */
  readonly values: readonly (string | null)[];
  /** By row, why a cell has no trustworthy value, such as a missing rate. */
  readonly errors: ReadonlyMap<number, string>;
}

/** A column that is filled cell by cell. */
export class ColumnBuilder implements MeasureColumn {
  readonly values: (string | null)[] = [];
  readonly errors = new Map<number, string>();

  push(cell: CellValue): void {
    const isError = typeof cell === 'object' && cell !== null;
    if (isError) this.errors.set(this.values.length, cell.error);
    this.values.push(isError ? null : cell);
  }
}

export function cellAt(column: MeasureColumn | undefined, row: number): CellValue {
  const error = column?.errors.get(row);
  return error === undefined ? (column?.values[row] ?? null) : { error };
}

/** A cell whose input is an error is that error. */
export async function computeFormula(
  measure: Measure & { kind: 'formula' },
  inputs: readonly MeasureColumn[],
  rowCount: number,
): Promise<MeasureColumn> {
  const column = new ColumnBuilder();
  const byName = new Map(measure.of.map((name, index) => [name, inputs[index]?.values]));
  await forEachYielding(new Array<never>(rowCount).keys(), (row) => {
    const error = firstError(inputs, row);
    const value = error ? null : evaluateFormula(measure.formula, (name) => byName.get(name)?.[row] ?? null);
    column.push(error ?? (value && checked(printComputed(value), 'The formula')));
  });
  return column;
}

export async function computePostProcessed(
  process: PostProcessor,
  inputs: readonly MeasureColumn[],
  rowCount: number,
  contextOf: (row: number) => PostProcessorContext,
  signal: AbortSignal,
): Promise<MeasureColumn> {
  const column = new ColumnBuilder();
  let turnStarted = performance.now();
  for (let row = 0; row < rowCount; row++) {
    column.push(firstError(inputs, row) ?? (await processCell(process, inputs, row, contextOf(row))));
    if (performance.now() - turnStarted < TURN_MS) continue;
    await nextTurn();
    signal.throwIfAborted();
    turnStarted = performance.now();
  }
  return column;
}

async function processCell(
  process: PostProcessor,
  inputs: readonly MeasureColumn[],
  row: number,
  context: PostProcessorContext,
): Promise<CellValue> {
  const values = inputs.map(({ values }) => (values[row] ? new Decimal(values[row]) : null));
  try {
    const result: PostProcessed = await process(values, context);
    if (result === null || result === undefined) return null;
    return checked(printComputed(new Decimal(result)), 'The post-processor');
  } catch (error) {
    return { error: `The post-processor of ${context.measure} failed: ${messageOf(error)}` };
  }
}

function checked(value: string, origin: string): CellValue {
  return parseAmount(value) ?? { error: `${origin} gave a value that is not a number of at most 38 digits.` };
}

function firstError(inputs: readonly MeasureColumn[], row: number): { error: string } | undefined {
  const error = inputs.find(({ errors }) => errors.has(row))?.errors.get(row);
  return error === undefined ? undefined : { error };
}
