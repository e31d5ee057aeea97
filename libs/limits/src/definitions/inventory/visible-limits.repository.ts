import { Injectable } from '@nestjs/common';
import { AuditCondition, thisOrLaterEntry } from 'countersign/audit/internal';
import { parseScope } from 'countersign/cube/internal';
import { MissingProblem, type Page, pageOf, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { batchesOf } from '../../common/batches.js';
import { type Bind, binderOf } from '../../common/bind.js';
import { anyOfTerms, searchTerms } from '../../common/filter-terms.js';
import { Ordering } from '../../common/ordering.js';
import { DataAccessRepository } from '../permissions/data-access.repository.js';
import type { LimitCounts, LimitFilter, LimitListQuery } from './limit-query.dto.js';
import { LIMIT_SORTS } from './limit-sorts.js';
import { LimitWritesRepository } from './limit-writes.repository.js';
import { type Limit, LIMIT } from './limit.js';
import { LIMIT_COLUMNS, STILL_RUNS } from './limits.repository.js';
import type { Structure } from './structure.js';
import { StructuresRepository } from './structures.repository.js';
import { inForceOn } from './version-sql.js';

const FROM = 'FROM limit_definition l JOIN limit_structure s ON s.id = l.structure_id';

/** The same, with each limit that is in force on a date under the terms that it has then. */
function fromTermsOn(date: string): string {
  return `FROM (
    SELECT v.id, v.structure_id, v.name, v.scope, v.limit_value, v.limit_type, v.start_date, v.end_date, v.source_limit_id,
      v.precedence, v.scope_members, v.version AS limit_version, v.effective_date, d.lifecycle, d.status, d.version, d.proposal
    FROM limit_version v JOIN limit_definition d ON d.id = v.id WHERE ${inForceOn(date)}) AS l
    JOIN limit_structure s ON s.id = l.structure_id`;
}

type Placed = Pick<Limit, 'id' | 'structureId' | 'scope'> & { readonly structure: Structure };

/** Limits as a caller may see them. */
@Injectable()
export class VisibleLimitsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly access: DataAccessRepository,
    private readonly store: LimitWritesRepository,
    private readonly structures: StructuresRepository,
  ) {}

  async get(id: string, caller: Caller): Promise<Limit> {
    const [limit] = await this.select<Limit>(LIMIT_COLUMNS, caller, (bind) => `l.id = ${bind(id)}`);
    if (!limit) throw new MissingProblem(`There is no limit "${id}".`);
    return limit;
  }

  async getForUpdate(id: string, caller: Caller): Promise<Limit> {
    await this.store.lock();
    return this.get(id, caller);
  }

  /** Limits that a sort does not tell apart are in the order of their IDs. */
  async list(query: LimitListQuery, caller: Caller): Promise<Page<Limit>> {
    const ordering = new Ordering([...LIMIT_SORTS[query.sort ?? 'id'], { id: 'l.id' }], query.order ?? 'asc');
    const key = ordering.keyIn(query.cursor);
    const version = query.inForceOn
      ? ', l.limit_version AS "limitVersion", l.effective_date AS "effectiveDate"'
      : '';
    const rows = await this.select<Limit & { sortKey: string[] }>(
      `${LIMIT_COLUMNS}${version}, ${ordering.column}`,
      caller,
      (bind) => `${filterCondition(query, bind)} AND ${ordering.after(key, bind)}
        ORDER BY ${ordering.orderBy} LIMIT ${bind(query.pageSize + 1)}`,
      query.inForceOn,
    );
    const { items, next } = pageOf(rows, query.pageSize, ({ sortKey }) => sortKey);
    return { items: items.map(({ sortKey, ...limit }) => limit), next };
  }

  async count(filter: LimitFilter, caller: Caller): Promise<LimitCounts> {
    const columns = 'count(*)::integer AS total, count(l.proposal)::integer AS pending';
    const [counts] = await this.select<LimitCounts>(
      columns,
      caller,
      (bind) => filterCondition(filter, bind),
      filter.inForceOn,
    );
    return counts as LimitCounts;
  }

  /** All that pass the filter, as they stand at one moment. */
  all(filter: LimitFilter, caller: Caller): Promise<Limit[]> {
    return this.select(
      LIMIT_COLUMNS,
      caller,
      (bind) => `${filterCondition(filter, bind)} ORDER BY l.structure_id, l.id`,
      filter.inForceOn,
    );
  }

  /** Those of the IDs whose limits exist and are not hidden from the caller. */
  async visibleIds(ids: readonly string[], caller: Caller): Promise<string[]> {
    const visible: string[] = [];
    for (const batch of batchesOf(ids)) {
      const rows = await this.select<{ id: string }>('l.id', caller, (bind) => `l.id = ANY(${bind(batch)})`);
      visible.push(...rows.map(({ id }) => id));
    }
    return visible;
  }

  /** The IDs of the candidates that the caller could not see once they were stored. */
  async wouldBeHidden(candidates: readonly Placed[], caller: Caller): Promise<Set<string>> {
    const hidden = new Set<string>();
    if (this.access.seesAll(caller)) return hidden;
    for (const batch of batchesOf(candidates)) {
      const parameters: unknown[] = [
        batch.map(({ id }) => id),
        batch.map(({ structureId }) => structureId),
        batch.map(({ scope, structure }) => this.store.scopeMembers(parseScope(scope), structure)),
        batch.map(({ scope }) => scope),
      ];
      const rows = await this.unit.query<{ id: string }>(
        `SELECT l.id FROM unnest($1::text[], $2::text[], $3::jsonb[], $4::text[]) AS l (id, structure_id, scope_members, scope)
         JOIN limit_structure s ON s.id = l.structure_id
         WHERE ${this.access.limitCondition(caller, binderOf(parameters))} IS NOT TRUE`,
        parameters,
      );
      for (const { id } of rows) hidden.add(id);
    }
    return hidden;
  }

  /** The IDs of the limits that the caller could no longer see once their waiting edits were approved. */
  async movingOutOfSight(ids: readonly string[], caller: Caller): Promise<Set<string>> {
    if (this.access.seesAll(caller)) return new Set();
    const limits = [...(await this.store.load(ids)).values()];
    const structures = await this.structures.of(limits);
    const moving = limits.flatMap(({ id, structureId, scope, proposal }) => {
      const structure = structures.get(structureId);
      const moves = structure && proposal && proposal.scope !== scope;
      return moves ? [{ id, structureId, scope: proposal.scope, structure }] : [];
    });
    return this.wouldBeHidden(moving, caller);
  }

  /** The last version at which the limit had a scope that is hidden from the caller, or 0. */
  async lastHiddenVersion(id: string, caller: Caller): Promise<number> {
    if (this.access.seesAll(caller)) return 0;
    const parameters: unknown[] = [id];
    const [hidden] = await this.unit.query<{ version: number | null }>(
      `SELECT max(l.last_version) AS version ${this.hiddenFormerScopes(caller, binderOf(parameters))} AND l.id = $1`,
      parameters,
    );
    return hidden?.version ?? 0;
  }

  /** The entries up to a move out of a hidden scope are hidden too, since they tell of that scope and its values. */
  @AuditCondition(LIMIT)
  auditCondition(caller: Caller, bind: Bind): string | undefined {
    if (this.access.seesAll(caller)) return undefined;
    const left = `later.changes -> 'scope' ->> 'from'`;
    return `${this.access.limitIdCondition(caller, 'audit_entry.object_id', bind)} AND NOT EXISTS (
      SELECT ${this.hiddenFormerScopes(caller, bind)} AND l.id = audit_entry.object_id
        AND ${thisOrLaterEntry(`${left} = coalesce(l.scope, ${left})`)})`;
  }

  private hiddenFormerScopes(caller: Caller, bind: Bind): string {
    return `FROM limit_former_scope l JOIN limit_structure s ON s.id = l.structure_id
      WHERE ${this.access.limitCondition(caller, bind)} IS NOT TRUE`;
  }

  /** With a date, the caller must see both the limit and the scope that it has on that date. */
  private select<Row>(
    columns: string,
    caller: Caller,
    rest: (bind: Bind) => string,
    date?: string,
  ): Promise<Row[]> {
    const parameters: unknown[] = [];
    const bind = binderOf(parameters);
    const from = date
      ? `${fromTermsOn(bind(date))} WHERE ${this.access.limitIdCondition(caller, 'l.id', bind)} AND`
      : `${FROM} WHERE`;
    const sql = `SELECT ${columns} ${from} ${this.access.limitCondition(caller, bind)} AND ${rest(bind)}`;
    return this.unit.query<Row>(sql, parameters);
  }
}

/** Deleted and expired limits are left out unless a status, a lifecycle or a date is asked for. */
function filterCondition(filter: LimitFilter, bind: Bind): string {
  const { structureId, group, server, measure, status, limitType, lifecycle, pending, search } = filter;
  const columns = {
    'l.structure_id': structureId,
    's.group_name': group,
    's.server': server,
    's.measure': measure,
    'l.status': status,
    'l.limit_type': limitType,
    'l.lifecycle': lifecycle,
  };
  const terms = [...anyOfTerms(columns, bind), ...searchTerms(['l.id', 'l.name', 'l.scope'], search, bind)];
  terms.push((status ?? lifecycle ?? filter.inForceOn) ? 'TRUE' : STILL_RUNS);
  if (pending !== undefined) terms.push(`l.proposal IS ${pending ? 'NOT NULL' : 'NULL'}`);
  if (filter.rejected !== undefined)
    terms.push(`l.proposal -> 'rejection' ->> 'rejectedBy' IS ${filter.rejected ? 'NOT NULL' : 'NULL'}`);
  return terms.join(' AND ');
}
