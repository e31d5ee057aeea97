import { Injectable } from '@nestjs/common';
import { isUUID } from 'class-validator';
import {
  type BusinessDate,
  CursorPart,
  groupBy,
  MissingProblem,
  type Page,
  pageOf,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { InputChanges, INPUTS } from '../evaluation/input-changes.js';
import { DataAccess } from '../permissions/data-access.js';
import { type Bind, binderOf } from '../permissions/role-permission.js';
import { addCounts } from './counts.js';
import { PlaceAccess } from './place-access.js';
import type {
  EvaluationAnswer,
  EvaluationHeading,
  OverviewAnswer,
  StaleStructure,
  StructureName,
} from './result-answers.js';
import type { EvaluationQuery } from './result-queries.js';
import type { Part } from './result-reader.js';
import { ResultSummaries } from './result-summaries.js';

type Stored = Omit<EvaluationHeading, 'counts'> & { readonly position: string };

/** Evaluations as one caller sees them: with the structures, counts and warnings that are theirs to see. */
@Injectable()
export class EvaluationReader {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly access: DataAccess,
    private readonly places: PlaceAccess,
    private readonly summaries: ResultSummaries,
    private readonly changes: InputChanges,
  ) {}

  async isVisible(id: string, caller: Caller): Promise<boolean> {
    return (await this.find(id, caller)) !== undefined;
  }

  async one(id: string, caller: Caller): Promise<EvaluationAnswer> {
    const { position, ...heading } = await this.get(id, caller);
    const parts = await this.parts(caller, (bind) => `part.evaluation_id = ${bind(id)}`);
    return {
      ...heading,
      counts: await this.summaries.counts(parts, caller),
      structureIds: parts.map(({ structureId }) => structureId),
      warnings: warningsOf(parts),
    };
  }

  /** Where a date stands, and which structures have yet to be evaluated for it, or evaluated again. */
  async overview(asOfDate: BusinessDate, caller: Caller): Promise<OverviewAnswer> {
    const parts = await this.latestParts(asOfDate, caller);
    const parameters: unknown[] = [parts.map(({ structureId }) => structureId)];
    const notEvaluated = await this.unit.query<StructureName>(
      `SELECT id AS "structureId", name AS "structureName" FROM limit_structure s
       WHERE status = 'ACTIVE' AND id <> ALL($1) AND ${this.access.structureCondition(caller, binderOf(parameters))}
       ORDER BY id`,
      parameters,
    );
    const evaluatedAt = parts.reduce<Date | null>(
      (last, part) => (last && last > part.evaluatedAt ? last : part.evaluatedAt),
      null,
    );
    const counts = await this.summaries.counts(parts, caller);
    const stale = await this.staleAmong(parts, asOfDate);
    return { asOfDate, counts, evaluatedAt, notEvaluated, stale, warnings: warningsOf(parts) };
  }

  async list(
    { asOfDate, trigger, cursor, pageSize }: EvaluationQuery,
    caller: Caller,
  ): Promise<Page<EvaluationHeading>> {
    const [before] = readCursor(cursor, CursorPart.number);
    const stored = await this.select(caller, pageSize + 1, (bind) => [
      ...(before === undefined ? [] : [`position < ${bind(before)}`]),
      ...(asOfDate === undefined ? [] : [`as_of_date = ${bind(asOfDate)}`]),
      ...(trigger === undefined ? [] : [`trigger = ${bind(trigger)}`]),
    ]);
    const { items, next } = pageOf(stored, pageSize, ({ position }) => [position]);
    const parts = await this.parts(
      caller,
      (bind) => `part.evaluation_id = ANY(${bind(items.map(({ id }) => id))})`,
    );
    const byEvaluation = groupBy(parts, ({ evaluationId }) => evaluationId);
    const headings = items.map(({ position, ...heading }) => {
      const own = byEvaluation.get(heading.id) ?? [];
      return {
        ...heading,
        counts: own.every(({ isWhole }) => isWhole) ? addCounts(own.map(({ counts }) => counts)) : null,
      };
    });
    return { items: headings, next };
  }

  async partsOf(id: string, caller: Caller): Promise<Part[]> {
    await this.get(id, caller);
    return this.parts(caller, (bind) => `part.evaluation_id = ${bind(id)}`);
  }

  /** For each structure, its last evaluation of a date. */
  latestParts(date: BusinessDate, caller: Caller): Promise<Part[]> {
    return this.parts(
      caller,
      (bind) => `part.id IN (
        SELECT (SELECT max(id) FROM limit_evaluation_part WHERE structure_id = each.id AND as_of_date = ${bind(date)})
        FROM limit_structure each)`,
    );
  }

  private async staleAmong(parts: readonly Part[], date: BusinessDate): Promise<StaleStructure[]> {
    const current = await this.changes.of(
      parts.map(({ structureId }) => structureId),
      date,
    );
    return parts.flatMap(({ structureId, structureName, evaluatedAt, changes }) => {
      const now = current.get(structureId) ?? changes;
      const changed = INPUTS.filter((input) => now[input] !== changes[input]);
      return changed.length > 0 ? [{ structureId, structureName, evaluatedAt, changed }] : [];
    });
  }

  private async get(id: string, caller: Caller): Promise<Stored> {
    const stored = await this.find(id, caller);
    if (stored) return stored;
    throw new MissingProblem(
      `There is no evaluation ${id}. Old ones are removed after limits.evaluation.retention.`,
    );
  }

  private async find(id: string, caller: Caller): Promise<Stored | undefined> {
    return isUUID(id) ? (await this.select(caller, 1, (bind) => [`id = ${bind(id)}`]))[0] : undefined;
  }

  /** Whoever asked for an evaluation sees it, and so does anyone who sees one of its structures. */
  private select(caller: Caller, count: number, conditions: (bind: Bind) => string[]): Promise<Stored[]> {
    const parameters: unknown[] = [count];
    const bind = binderOf(parameters);
    const visible = this.access.seesAll(caller)
      ? 'TRUE'
      : `(requested_by = ${bind(caller.name)} OR EXISTS (
           SELECT FROM limit_evaluation_part part JOIN limit_structure s ON s.id = part.structure_id
           WHERE part.evaluation_id = evaluation.id AND ${this.access.structureCondition(caller, bind)}))`;
    return this.unit.query(
      `SELECT id, as_of_date AS "asOfDate", trigger, requested_by AS "requestedBy", evaluated_at AS "evaluatedAt", position
       FROM limit_evaluation evaluation WHERE ${[visible, ...conditions(bind)].join(' AND ')}
       ORDER BY position DESC LIMIT $1`,
      parameters,
    );
  }

  private async parts(caller: Caller, condition: (bind: Bind) => string): Promise<Part[]> {
    const parameters: unknown[] = [];
    const bind = binderOf(parameters);
    const parts = await this.unit.query<Part>(
      `SELECT part.id, part.evaluation_id AS "evaluationId", evaluation.evaluated_at AS "evaluatedAt",
         json_build_object('LIMITS', part.limit_changes::text, 'FACTS', part.fact_changes::text) AS changes,
         part.counts, part.warnings, s.id AS "structureId",
         s.name AS "structureName", s.group_name AS "group", s.measure, s.server, s.cube,
         (${this.access.wholeStructureCondition(caller, bind)}) IS TRUE AS "isWhole"
       FROM limit_evaluation_part part JOIN limit_structure s ON s.id = part.structure_id
         JOIN limit_evaluation evaluation ON evaluation.id = part.evaluation_id
       WHERE ${condition(bind)} AND ${this.access.structureCondition(caller, bind)} ORDER BY s.id`,
      parameters,
    );
    return parts.map((part) => ({
      ...part,
      isWhole: part.isWhole && !this.places.isRestricted(caller, part.server),
    }));
  }
}

/** A warning may name any place of its structure. */
function warningsOf(parts: readonly Part[]): string[] {
  return [...new Set(parts.flatMap(({ isWhole, warnings }) => (isWhole ? warnings : [])))];
}
