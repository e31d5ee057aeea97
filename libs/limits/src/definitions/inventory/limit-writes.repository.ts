import { AsyncLocalStorage } from 'node:async_hooks';
import { Injectable } from '@nestjs/common';
import { Catalogue, findLevel, parseScope, type Scope } from 'countersign/cube/internal';
import { type CopyValue, forEachYielding, UnitOfWork } from 'countersign/platform/internal';
import { batchesOf } from '../../common/batches.js';
import { columnsOf } from '../../common/entity-columns.js';
import { scopeMembersJson } from '../permissions/scope-condition.js';
import { isAggregated, scopeKeyOf } from './limit-scope.js';
import { LimitEntity } from './limit.entity.js';
import type { Limit } from './limit.js';
import { LimitsRepository } from './limits.repository.js';
import type { Structure } from './structure.js';
import { StructuresRepository } from './structures.repository.js';

const COLUMNS = columnsOf(LimitEntity);
const NAMES = COLUMNS.map(({ name }) => name);
const VALUES = [
  'name',
  'scope',
  'limit_value',
  'limit_type',
  'start_date',
  'end_date',
  'source_limit_id',
  'precedence',
];
const valuesIn = (row: string): string => VALUES.map((name) => `${row}.${name}`).join(', ');

// It keeps the former values for `FormerValuesRepository`.
// `= ANY` lets a batch be found by its keys. With the join alone, each batch would read the whole table.
const UPDATE = `
  WITH updated AS (
    UPDATE limit_definition l SET ${NAMES.slice(2)
      .map((name) => `${name} = given.${name}`)
      .join(', ')}
    FROM unnest(${COLUMNS.map(({ type }, at) => `$${at + 1}::${type}[]`).join(', ')}) AS given (${NAMES.join(', ')}),
      limit_definition former
    WHERE l.id = given.id AND l.id = ANY($1) AND former.id = l.id AND former.id = ANY($1)
    RETURNING former.id, former.version, CASE WHEN (${valuesIn('l')}) IS DISTINCT FROM (${valuesIn('former')})
        THEN json_build_object('name', former.name, 'scope', former.scope, 'limitValue', former.limit_value::text,
          'limitType', former.limit_type, 'startDate', former.start_date, 'endDate', former.end_date,
          'sourceLimitId', former.source_limit_id, 'precedence', former.precedence) END AS fields)
  INSERT INTO limit_former_values (kind, id, last_version, fields)
  SELECT 'limit', id, version, fields FROM updated WHERE fields IS NOT NULL ON CONFLICT DO NOTHING`;

/** The one way in which limits are written. */
@Injectable()
export class LimitWritesRepository {
  private readonly drafts = new AsyncLocalStorage<Map<string, Limit>>();

  constructor(
    private readonly unit: UnitOfWork,
    private readonly limits: LimitsRepository,
    private readonly structures: StructuresRepository,
    private readonly catalogue: Catalogue,
  ) {}

  /** Writers of structures and limits go one at a time, so what one has validated still holds when it commits. */
  lock(): Promise<void> {
    return this.unit.lock('limits');
  }

  async load(ids: readonly string[]): Promise<Map<string, Limit>> {
    const drafts = this.drafts.getStore();
    const found = new Map<string, Limit>();
    const others: string[] = [];
    await forEachYielding(ids, (id) => {
      const draft = drafts?.get(id);
      if (draft) found.set(id, draft);
      else others.push(id);
    });
    await forEachYielding(await this.limits.byIds(others), (limit) => found.set(limit.id, limit));
    return found;
  }

  /** In the order of the IDs. An unknown one is left out. */
  async loadInOrder(ids: readonly string[]): Promise<Limit[]> {
    const limits = await this.load(ids);
    return ids.map((id) => limits.get(id)).filter((limit) => limit !== undefined);
  }

  async save(limits: readonly Limit[]): Promise<void> {
    await this.write([], await this.besidesDrafts(limits));
  }

  /** For limits of which only `status` and `version` have changed. What their structures have in force stays. */
  async saveStatuses(limits: readonly Limit[]): Promise<void> {
    for (const batch of batchesOf(await this.besidesDrafts(limits))) {
      await this.unit.execute(
        `UPDATE limit_definition l SET status = given.status, version = given.version
         FROM unnest($1::text[], $2::text[], $3::integer[]) AS given (id, status, version)
         WHERE l.id = given.id AND l.id = ANY($1)`,
        (['id', 'status', 'version'] as const).map((field) => batch.map((limit) => limit[field])),
      );
    }
  }

  /**
   * Keeps limits in memory while the work loads and saves them, and then writes each of them once. Those at version 0
   * are new. Returns them as they were written.
   */
  async drafting(
    limits: readonly Limit[],
    work: () => Promise<unknown>,
  ): Promise<ReadonlyMap<string, Limit>> {
    const drafts = new Map<string, Limit>();
    await forEachYielding(limits, (limit) => drafts.set(limit.id, limit));
    await this.drafts.run(drafts, work);
    const [created, changed]: [Limit[], Limit[]] = [[], []];
    await forEachYielding(limits, (limit) =>
      (limit.version === 0 ? created : changed).push(drafts.get(limit.id) ?? limit),
    );
    await this.write(created, changed);
    return drafts;
  }

  /** The column `scope_members` for a scope in a structure. */
  scopeMembers(scope: Scope, structure: Structure | undefined): string | null {
    const cube = structure && this.catalogue.findCube(structure.server, structure.cube);
    return scopeMembersJson(scope, (key) => (cube && findLevel(cube, key)?.name) ?? key);
  }

  /** Keeps those that are being drafted, and returns the rest. */
  private async besidesDrafts(limits: readonly Limit[]): Promise<Limit[]> {
    const drafts = this.drafts.getStore();
    const others: Limit[] = [];
    await forEachYielding(limits, (limit) =>
      drafts?.has(limit.id) ? drafts.set(limit.id, limit) : others.push(limit),
    );
    return others;
  }

  private async write(created: readonly Limit[], changed: readonly Limit[]): Promise<void> {
    if (created.length + changed.length === 0) return;
    const structures = await this.structures.of([...created, ...changed]);
    if (created.length > 0) {
      await this.unit.copyRows(`limit_definition (${NAMES.join(', ')})`, this.rowsOf(created, structures));
    }
    for (const batch of batchesOf(changed)) {
      const rows = [...this.rowsOf(batch, structures)];
      const columns = NAMES.map((_name, at) => rows.map((row) => row[at]));
      await this.unit.execute(UPDATE, columns);
    }
    await this.unit.execute(
      `UPDATE limit_structure SET revision = nextval('limit_structure_revision') WHERE id = ANY($1)`,
      [[...structures.keys()]],
    );
  }

  private *rowsOf(
    limits: readonly Limit[],
    structures: ReadonlyMap<string, Structure>,
  ): Generator<CopyValue[]> {
    for (const limit of limits) yield this.rowOf(limit, structures.get(limit.structureId));
  }

  /** In the order of the columns of `LimitEntity`. */
  private rowOf(limit: Limit, structure: Structure | undefined): CopyValue[] {
    const scope = parseScope(limit.scope);
    const proposed = limit.proposal?.kind === 'EDIT' ? parseScope(limit.proposal.scope) : undefined;
    return [
      limit.id,
      limit.structureId,
      limit.name,
      limit.scope,
      limit.limitValue,
      limit.limitType,
      limit.startDate,
      limit.endDate,
      limit.sourceLimitId,
      limit.precedence,
      limit.lifecycle,
      limit.status,
      limit.version,
      limit.proposal && JSON.stringify(limit.proposal),
      this.scopeMembers(scope, structure),
      scopeKeyOf(scope),
      proposed ? scopeKeyOf(proposed) : null,
      isAggregated(scope) || isAggregated(proposed ?? []),
    ];
  }
}
