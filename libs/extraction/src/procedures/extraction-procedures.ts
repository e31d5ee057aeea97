import { Injectable } from '@nestjs/common';
import type { Field, TextRow } from 'countersign/cube/internal';
import { type EntryDecorator, entryDecorator, Registry } from 'countersign/platform/internal';
import { inLineVectorValues } from './in-line-vector-values.js';

export interface ProcedureSetting {
  /** The order's `extractionProcedure.properties`. */
  readonly properties: Readonly<Record<string, unknown>>;
  /** The fields that can be read. There are none unless the order reads facts. */
  readonly fields: readonly Field[];
  /** The measures of the order's columns. */
  readonly measures: readonly string[];
}

export interface PreparedProcedure {
  /** What it needs of each row: fields in an order of facts, and measures in any other. */
  readonly reads: readonly string[];
  /** The values that columns may name. An `amount` is written in the order's format, and a `count` plainly. */
  readonly offers: Readonly<Record<string, 'text' | 'count' | 'amount'>>;
  /** One output row for each item, or none. It is given what it `reads`, as exact text. */
  expand(values: TextRow): Iterable<Readonly<Record<string, string | null>>>;
}

/** Turns each row of an answer into any number of rows, with values of its own. */
export interface ExtractionProcedure {
  /** Called when an order is submitted, and again when it runs. Throw an `InvalidProblem` to refuse the order. */
  prepare(setting: ProcedureSetting): PreparedProcedure;
}

/**
 * Extraction procedures, by an order's `pluginKey`.
 *
 * @example
 * @ExtractionProcedure('Side')
 * class Side implements ExtractionProcedure {
 *   prepare(): PreparedProcedure {
 *     return { reads: ['MV'], offers: { side: 'text' }, expand: ([amount]) => [{ side: sideOf(amount) }] };
 *   }
 * }
 */
@Injectable()
export class ExtractionProcedures extends Registry<ExtractionProcedure> {
  constructor() {
    super('extraction procedure');
    this.register('InLineVectorValuesEP', inLineVectorValues);
  }
}

/** Registers a provider as the procedure with this key. */
export function ExtractionProcedure(key: string): EntryDecorator<ExtractionProcedure> {
  return entryDecorator(ExtractionProcedures, (registry, entry: ExtractionProcedure) =>
    registry.register(key, entry),
  );
}
