import { Injectable } from '@nestjs/common';
import { AuditCondition } from 'countersign/audit/internal';
import {
  CursorPart,
  MissingProblem,
  type Page,
  pageOf,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { type Bind, binderOf } from '../../common/bind.js';
import { anyOfTerms, searchTerms } from '../../common/filter-terms.js';
import { DataAccessRepository } from '../permissions/data-access.repository.js';
import { STILL_RUNS } from './limits.repository.js';
import type { StructureFilter, StructureListQuery } from './structure-query.dto.js';
import { type Structure, STRUCTURE, type StructureDefinition } from './structure.js';
import { STRUCTURE_COLUMNS } from './structures.repository.js';

/** The revision is left out: it would tell of changes to hidden limits. */
export type ShownStructure = Omit<Structure, 'revision'> & { readonly limitCount: number };

export interface VisibleStructure extends Structure {
  /** The caller's permissions admit every limit that it has or could have. */
  readonly isWhole: boolean;
}

/** Structures as a caller may see them. */
@Injectable()
export class VisibleStructuresRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly access: DataAccessRepository,
  ) {}

  async get(id: string, caller: Caller): Promise<ShownStructure> {
    const [structure] = await this.shown(caller, (bind) => `s.id = ${bind(id)}`);
    if (!structure) throw new MissingProblem(`There is no structure "${id}".`);
    return structure;
  }

  /** In the order of their IDs. */
  async list(query: StructureListQuery, caller: Caller): Promise<Page<ShownStructure>> {
    const [after = ''] = readCursor(query.cursor, CursorPart.text);
    const rest = (bind: Bind): string =>
      `${filterCondition(query, bind)} AND s.id > ${bind(after)} ORDER BY s.id LIMIT ${bind(query.pageSize + 1)}`;
    return pageOf(await this.shown(caller, rest), query.pageSize, ({ id }) => [id]);
  }

  all(filter: StructureFilter, caller: Caller): Promise<ShownStructure[]> {
    return this.shown(caller, (bind) => `${filterCondition(filter, bind)} ORDER BY s.id`);
  }

  /** By ID, those of the structures in which the caller could see a limit. */
  async reachable(ids: readonly string[], caller: Caller): Promise<Map<string, Structure>> {
    const parameters: unknown[] = [ids];
    const structures = await this.unit.query<Structure>(
      `SELECT ${STRUCTURE_COLUMNS} FROM limit_structure s
       WHERE s.id = ANY($1) AND ${this.access.reachableStructureCondition(caller, binderOf(parameters))}`,
      parameters,
    );
    return new Map(structures.map((structure) => [structure.id, structure]));
  }

  /** The IDs of those, stored or not, in which some limit could be hidden from the caller. */
  async partlyHidden(structures: readonly StructureDefinition[], caller: Caller): Promise<Set<string>> {
    if (this.access.seesAll(caller)) return new Set();
    const fields = ['id', 'name', 'group', 'server', 'measure'] as const;
    const parameters: unknown[] = fields.map((field) => structures.map((structure) => structure[field]));
    const rows = await this.unit.query<{ id: string }>(
      `SELECT s.id FROM unnest($1::text[], $2::text[], $3::text[], $4::text[], $5::text[])
         AS s (id, name, group_name, server, measure)
       WHERE ${this.access.wholeStructureCondition(caller, binderOf(parameters))} IS NOT TRUE`,
      parameters,
    );
    return new Set(rows.map(({ id }) => id));
  }

  byIds(ids: readonly string[], caller: Caller): Promise<VisibleStructure[]> {
    const parameters: unknown[] = [ids];
    const bind = binderOf(parameters);
    return this.unit.query(
      `SELECT ${STRUCTURE_COLUMNS}, (${this.access.wholeInsideCondition(caller, bind)}) IS TRUE AS "isWhole"
       FROM limit_structure s WHERE s.id = ANY($1) AND ${this.access.structureCondition(caller, bind)}`,
      parameters,
    );
  }

  async byId(id: string, caller: Caller): Promise<VisibleStructure> {
    const [structure] = await this.byIds([id], caller);
    if (structure) return structure;
    throw new MissingProblem(`There is no structure "${id}".`);
  }

  @AuditCondition(STRUCTURE)
  auditCondition(caller: Caller, bind: Bind): string | undefined {
    if (this.access.seesAll(caller)) return undefined;
    const visible = this.access.structureCondition(caller, bind);
    return `audit_entry.object_id IN (SELECT s.id FROM limit_structure s WHERE ${visible})`;
  }
  private async shown(caller: Caller, rest: (bind: Bind) => string): Promise<ShownStructure[]> {
    const parameters: unknown[] = [];
    const bind = binderOf(parameters);
    const rows = await this.unit.query<Structure & ShownStructure>(
      `SELECT ${STRUCTURE_COLUMNS},
         (SELECT count(*)::integer FROM limit_definition l
          WHERE l.structure_id = s.id AND ${STILL_RUNS} AND ${this.access.limitCondition(caller, bind)}) AS "limitCount"
       FROM limit_structure s WHERE ${this.access.structureCondition(caller, bind)} AND ${rest(bind)}`,
      parameters,
    );
    return rows.map(({ revision, ...shown }) => shown);
  }
}

function filterCondition(
  { group, server, cube, measure, status = ['ACTIVE'], search }: StructureFilter,
  bind: Bind,
): string {
  const columns = {
    's.group_name': group,
    's.server': server,
    's.cube': cube,
    's.measure': measure,
    's.status': status,
  };
  return [
    ...anyOfTerms(columns, bind),
    ...searchTerms(['s.id', 's.name', 's.group_name'], search, bind),
  ].join(' AND ');
}
