import { type Catalogue, type Cube, parseScope, printScope } from 'countersign/cube/internal';
import { InvalidProblem, Problem, type ValidationRun } from 'countersign/platform/internal';
import type { LimitCandidate } from '../checks/limit-validator.js';
import { inScopeKeys, isAggregated, scopeKeyOf, scopeKeysByLevel } from '../inventory/limit-scope.js';
import type { Limit, LimitValues } from '../inventory/limit.js';
import type { Structure } from '../inventory/structure.js';
import { given, type Row, trimmed } from '../submissions/submission.js';
import type { LimitRow } from './limit-fields.js';

const REPEATED_FIELDS = [
  ['structureGroup', 'group'],
  ['structureName', 'name'],
  ['cube', 'cube'],
  ['server', 'server'],
  ['measure', 'measure'],
] as const;

type ResolvedScope = Pick<LimitCandidate, 'scope' | 'scopeKey' | 'isAggregated'>;

/** Makes candidates of the rows of one input. Its checks are those without which a limit could not be stored. */
export class RowResolver {
  private readonly cubes = new Map<Structure, { cube: Cube; keysByLevel: Map<string, string> }>();

  constructor(
    private readonly catalogue: Catalogue,
    /** Those in which the caller may have limits, by ID. */
    private readonly structures: ReadonlyMap<string, Structure>,
    private readonly run: ValidationRun<Row>,
  ) {}

  /** Reports every fault of the row. Fields that the row does not give are taken from `base`. */
  resolve(
    row: LimitRow,
    id: string | undefined,
    stored: Limit | undefined,
    base: LimitValues | undefined,
    { effectiveDate, valuesOnDate }: Pick<LimitCandidate, 'effectiveDate' | 'valuesOnDate'>,
  ): LimitCandidate | undefined {
    const structure = this.structureOf(row, stored);
    const scope = structure && this.scopeOf(row, structure, base);
    const startDate = row.startDate ?? base?.startDate;
    const endDate = given(row.endDate, base?.endDate, null);
    const limitValue = row.limitValue ?? base?.limitValue;
    if (startDate && endDate && endDate < startDate) {
      const reason = `The end date ${endDate} is before the start date ${startDate}.`;
      this.run.fail(row, { field: 'endDate', reason, action: 'Correct one of them.' });
    }
    if (!id || !structure || !scope || !startDate || !limitValue || this.run.hasFailed(row)) return undefined;
    return {
      index: row.index,
      id,
      structureId: structure.id,
      name: given(trimmed(row.name), base?.name, null),
      scope: scope.scope,
      limitValue,
      limitType: given(row.limitType, base?.limitType, 'OFFICIAL'),
      startDate,
      endDate,
      sourceLimitId: given(row.sourceLimitId, base?.sourceLimitId, null),
      precedence: given(row.precedence, base?.precedence, 0),
      scopeKey: scope.scopeKey,
      isAggregated: scope.isAggregated,
      structure,
      stored,
      stage: 'PROPOSAL',
      effectiveDate,
      valuesOnDate,
      span: undefined,
    };
  }

  private structureOf(row: LimitRow, stored: Limit | undefined): Structure | undefined {
    const id = row.structureId;
    if (!id) return undefined;
    const structure = this.structures.get(id);
    const refuse = (reason: string, action: string): undefined =>
      void this.run.fail(row, { field: 'structureId', reason, action });
    if (!structure)
      return refuse(`There is no structure "${id}".`, 'Create the structure first, or correct its ID.');
    if (structure.status !== 'ACTIVE')
      return refuse(`The structure ${id} is ${structure.status.toLowerCase()}.`, 'Use an active one.');
    if (stored && stored.structureId !== id) {
      return refuse(
        `The limit ${stored.id} belongs to the structure ${stored.structureId}.`,
        'A limit cannot move. Create one with a new ID.',
      );
    }
    for (const [field, own] of REPEATED_FIELDS) {
      const repeated = row[field];
      if (!repeated || repeated === structure[own]) continue;
      const reason = `The structure ${id} has the ${own} "${structure[own] ?? ''}", not "${repeated}".`;
      this.run.fail(row, { field, reason, action: 'Correct it, or leave it blank.' });
    }
    return structure;
  }

  private scopeOf(
    row: LimitRow,
    structure: Structure,
    base: LimitValues | undefined,
  ): ResolvedScope | undefined {
    const text = row.scope ?? base?.scope;
    if (text === undefined) return undefined;
    try {
      const { cube, keysByLevel } = this.cubeOf(structure);
      const terms = inScopeKeys(this.catalogue.scope(cube, text), keysByLevel);
      const [printed, scopeKey] = [printScope(terms), scopeKeyOf(terms)];
      // The same scope in another order is no change.
      const isReworded = base && base.scope !== printed && scopeKeyOf(parseScope(base.scope)) === scopeKey;
      return { scope: isReworded ? base.scope : printed, scopeKey, isAggregated: isAggregated(terms) };
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const [fault] = error instanceof InvalidProblem ? error.validationErrors : [];
      this.run.fail(row, {
        field: 'scope',
        reason: fault?.reason ?? error.message,
        action: fault?.action ?? 'Correct the scope, or its structure.',
      });
      return undefined;
    }
  }

  private cubeOf(structure: Structure): { cube: Cube; keysByLevel: Map<string, string> } {
    let known = this.cubes.get(structure);
    if (!known) {
      const cube = this.catalogue.cube(structure.server, structure.cube);
      known = { cube, keysByLevel: scopeKeysByLevel(cube, structure.scopeKeys) };
      this.cubes.set(structure, known);
    }
    return known;
  }
}
