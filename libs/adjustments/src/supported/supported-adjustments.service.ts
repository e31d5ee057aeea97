import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { Catalogue, type Cube, type Field, printFieldType } from 'countersign/cube/internal';
import {
  CursorPart,
  InvalidProblem,
  type Page,
  pageOf,
  readCursor,
  StartupError,
  suggestNearest,
} from 'countersign/platform/internal';
import { AdjustmentSettings } from '../adjustment-settings.js';
import { type AdjustmentExecutor, AdjustmentExecutors } from '../executions/adjustment-executors.js';
import type { ExpectedInput } from '../executions/adjustment-input.js';
import { SCENARIO_INPUT } from '../executions/input-retrievers.js';
import { isExactAmount, resolveTypes, type SupportedType, whyFieldCannotMove } from './supported-type.js';
import type { SupportedAdjustment, SupportedQuery } from './supported.dto.js';

/** The configured types of adjustment, each with the executor of its kind. */
@Injectable()
export class SupportedAdjustmentsService implements OnApplicationBootstrap {
  readonly types: readonly SupportedType[];

  constructor(
    private readonly catalogue: Catalogue,
    private readonly executors: AdjustmentExecutors,
    settings: AdjustmentSettings,
  ) {
    this.types = resolveTypes(catalogue, settings.supported);
  }

  /** Kinds are known only now, when every module has registered its own. */
  onApplicationBootstrap(): void {
    const faults = this.types.flatMap((type) => {
      const fault = this.faultOf(type);
      return fault === undefined ? [] : [`adjustments.supported.${type.type}: ${fault}`];
    });
    if (faults.length > 0) throw new StartupError(faults);
  }

  /** Refuses a type that is not configured for the cube. */
  get(cube: Cube, name: string): SupportedType {
    const offered = this.types.filter((each) => each.cube === cube);
    const found = offered.find(({ type }) => type === name);
    if (found) return found;
    const names = offered.map(({ type }) => type);
    throw new InvalidProblem({
      fieldName: 'type',
      reason: `The cube ${cube.name} supports no adjustment of the type "${name}".${suggestNearest(name, names)}`,
      action:
        names.length > 0 ? `Use one of: ${names.join(', ')}.` : 'Configure one under adjustments.supported.',
    });
  }

  executorOf({ kind }: SupportedType): AdjustmentExecutor {
    return this.executors.get(kind);
  }

  inputsOf(type: SupportedType): ExpectedInput[] {
    const isVector = type.fields[0].type.kind === 'vector';
    return this.executorOf(type).expectedInputs.filter((input) => isVector || input !== SCENARIO_INPUT);
  }

  /** The fields whose totals a freeze of the cube reports: the exact ones that are summed or can be adjusted. */
  totalledFields(cube: Cube): Field[] {
    const summed = [...cube.measures.values()].flatMap((measure) =>
      measure.kind === 'sum' || 'confidence' in measure ? [measure.field] : [],
    );
    const adjusted = this.types.flatMap((type) => (type.cube === cube ? type.fields : []));
    const columns = new Set([...summed, ...adjusted].map(({ column }) => column));
    return cube.store.reachable.filter((field) => columns.has(field.column) && isExactAmount(field));
  }

  list(query: SupportedQuery): Page<SupportedAdjustment> {
    const [after] = readCursor(query.cursor, CursorPart.text);
    const types = this.types
      .map((type) => this.describe(type))
      .filter(({ server, cube }) => server === (query.server ?? server) && cube === (query.cube ?? cube));
    const rest = types.slice(types.findIndex(({ type }) => type === after) + 1);
    return pageOf(rest, query.pageSize, ({ type }) => [type]);
  }

  private describe(supported: SupportedType): SupportedAdjustment {
    const { type, name, kind, cube, filters } = supported;
    const fields = supported.fields.map(({ column }) => column);
    const measures = [...cube.measures.values()].filter(
      (each) => 'field' in each && fields.includes(each.field.column),
    );
    return {
      ...{ type, name, kind, server: cube.server, cube: cube.name, store: cube.store.name, fields },
      measures: measures.map((measure) => measure.name),
      filters: filters.map(({ level: { name: level, field }, optional }) => ({
        level,
        field: field.column,
        type: printFieldType(field.type),
        optional,
      })),
      inputs: this.inputsOf(supported).map((input) => ({ ...input, optional: input.optional ?? false })),
    };
  }

  private faultOf(type: SupportedType): string | undefined {
    const executor = this.executors.find(type.kind);
    if (!executor) return `There is no kind "${type.kind}". Use one of: ${this.executors.keys().join(', ')}.`;
    if (executor.replacesFacts) return undefined;
    if (type.fields.length > 1) return `The kind ${type.kind} moves one field. Make a type for each.`;
    const reason = whyFieldCannotMove(this.catalogue, type, type.fields[0]);
    return reason && `${type.fields[0].name} cannot be adjusted, because it ${reason}.`;
  }
}
