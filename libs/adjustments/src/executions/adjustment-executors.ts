import { Injectable } from '@nestjs/common';
import {
  type BusinessDate,
  type EntryDecorator,
  entryDecorator,
  Registry,
} from 'countersign/platform/internal';
import type { ExpectedInput, InputParser, ParsedInputs } from './adjustment-input.js';
import type { ValueField } from './input-retrievers.js';
import type { Outcome } from './outcome.dto.js';
import type { SourceTagger } from './source-tagging.js';

/** The facts at a location, in the order of their keys. Amounts are by scenario and then by fact, in units. */
export interface MatchedFacts {
  readonly ids: readonly string[];
  readonly loaded: readonly (readonly bigint[])[];
  /** With earlier adjustments. */
  readonly net: readonly (readonly bigint[])[];
  /** Whether each fact's field holds no value at all. */
  readonly empty: readonly boolean[];
}

/** The rows of one step: by scenario and then by fact, in units. */
export interface TaggedRows {
  readonly inputType: string;
  readonly amounts: readonly (readonly bigint[])[];
}

/** One adjustment's location in its target, as the earlier adjustments left it. It is written to once. */
export interface AdjustedLocation {
  valueField(): Promise<ValueField>;
  read(scenarios: readonly number[]): Promise<MatchedFacts>;
  /** Appends rows to the facts that were read. With no facts, it makes one of the location's members. */
  append(facts: MatchedFacts, scenarios: readonly number[], rows: readonly TaggedRows[]): Promise<Outcome>;
  /** Cancels the location's facts, and brings those that were approved on another date. */
  rollOver(from: BusinessDate, inverseTagger: SourceTagger, rollOverTagger: SourceTagger): Promise<Outcome>;
}

/** Carries out one kind of adjustment. Make one with `execution` or `rollOver`. */
export interface AdjustmentExecutor {
  readonly expectedInputs: readonly ExpectedInput[];
  readonly inputParser: InputParser;
  /** Whether it replaces whole facts, and does not move one field. */
  readonly replacesFacts: boolean;
  execute(location: AdjustedLocation, inputs: ParsedInputs): Promise<Outcome>;
}

/**
 * The kinds of adjustment, by the name that a supported type's `kind` gives. Mark your provider with
 * `@AdjustmentExecutor`, or register an executor in `onModuleInit`.
 *
 * @example
 * executors.register('floor', execution({
 *   ...overrideExecution,
 *   steps: [inverter(), totalReplacer(({ total }, floor) => Decimal.max(total, floor))],
 * }));
 */
@Injectable()
export class AdjustmentExecutors extends Registry<AdjustmentExecutor> {
  constructor() {
    super('kind of adjustment');
  }
}

/** Registers a provider as the executor of this kind of adjustment. */
export function AdjustmentExecutor(key: string): EntryDecorator<AdjustmentExecutor> {
  return entryDecorator(AdjustmentExecutors, (registry, entry: AdjustmentExecutor) =>
    registry.register(key, entry),
  );
}
