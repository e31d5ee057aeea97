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
import { AccessService, type Caller } from 'countersign/security/internal';
import { type Bind, binderOf } from '../../common/bind.js';
import { DataAccessRepository } from '../../definitions/permissions/data-access.repository.js';
import { addCounts } from './counts.js';
import type { EvaluationEntity } from './evaluation.entity.js';
import { InputChangesRepository, INPUTS } from './input-changes.repository.js';
import type { EvaluationQuery } from './result-query.dto.js';
import type { EvaluationHeading, StaleStructure, StructureName } from './result.dto.js';
import type { Part } from './results.repository.js';

/** Evaluations as one caller sees them: with the structures, counts and warnings that are theirs to see. */
@Injectable()
export class VisibleEvaluationsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly access: DataAccessRepository,
    private readonly policy: AccessService,
    private readonly changes: InputChangesRepository,
  ) {}

  async isVisible(id: string, caller: Caller): Promise<boolean> {
    return (await this.find(id, caller)) !== undefined;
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

  /** For an evaluation that `get` has found. */
  partsOf(id: string, caller: Caller): Promise<Part[]> {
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

  async get(id: string, caller: Caller): Promise<EvaluationEntity> {
    const stored = await this.find(id, caller);
    if (stored) return stored;
    throw new MissingProblem(
      `There is no evaluation ${id}. Old ones are removed after limits.evaluation.retention.`,
    );
  }

  /** The active structures that have none of these parts. */
  notEvaluated(parts: readonly Part[], caller: Caller): Promise<StructureName[]> {
    const parameters: unknown[] = [parts.map(({ structureId }) => structureId)];
    return this.unit.query<StructureName>(
      `SELECT id AS "structureId", name AS "structureName" FROM limit_structure s
       WHERE status = 'ACTIVE' AND id <> ALL($1) AND ${this.access.structureCondition(caller, binderOf(parameters))}
       ORDER BY id`,
      parameters,
    );
  }

  async staleAmong(parts: readonly Part[], date: BusinessDate): Promise<StaleStructure[]> {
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

  private async find(id: string, caller: Caller): Promise<EvaluationEntity | undefined> {
    return isUUID(id) ? (await this.select(caller, 1, (bind) => [`id = ${bind(id)}`]))[0] : undefined;
  }

  /** Whoever asked for an evaluation sees it, and so does anyone who sees one of its structures. */
  private select(
    caller: Caller,
    count: number,
    conditions: (bind: Bind) => string[],
  ): Promise<EvaluationEntity[]> {
    const parameters: unknown[] = [count];
    const bind = binderOf(parameters);
    const visible = this.access.seesAll(caller)
      ? 'TRUE'
      : `(requested_by = ${bind(caller.name)} AND evaluated_at >= ${bind(caller.ownsSince ?? '-infinity')}::timestamptz OR EXISTS (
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
         part.counts, part.warnings, part.details, s.id AS "structureId",
         s.name AS "structureName", s.group_name AS "group", s.measure, s.server, s.cube, s.scope_keys AS "scopeKeys",
         (${this.access.wholeStructureCondition(caller, bind)}) IS TRUE AS "isWhole"
       FROM limit_evaluation_part part JOIN limit_structure s ON s.id = part.structure_id
         JOIN limit_evaluation evaluation ON evaluation.id = part.evaluation_id
       WHERE ${condition(bind)} AND ${this.access.structureCondition(caller, bind)} ORDER BY s.id`,
      parameters,
    );
    return parts.map((part) => ({
      ...part,
      isWhole: part.isWhole && !this.policy.isRestricted(caller, part.server),
    }));
  }
}
