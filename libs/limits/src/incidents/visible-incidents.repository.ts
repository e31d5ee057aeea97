import { Injectable } from '@nestjs/common';
import { AuditCondition } from 'countersign/audit/internal';
import {
  CursorPart,
  MissingProblem,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { batchesOf } from '../common/batches.js';
import { type Bind, binderOf } from '../common/bind.js';
import { Ordering } from '../common/ordering.js';
import { DataAccessRepository } from '../definitions/permissions/data-access.repository.js';
import { placeConditions } from '../evaluation/results/place-filter.js';
import { INCIDENT_SORTS } from './incident-sorts.js';
import {
  type BreachRunAnswer,
  type IncidentAnswer,
  incidentAnswer,
  type IncidentCounts,
  type IncidentQuery,
} from './incident.dto.js';
import { type Incident, INCIDENT } from './incident.js';
import { INCIDENT_COLUMNS, INCIDENTS } from './incidents.repository.js';

const WITH_STRUCTURE = 'JOIN limit_structure structure ON structure.id = incident.structure_id';
const PLACE = { limitId: 'incident.limit_id', location: 'incident.location', structure: 'structure' };

export type IncidentFilter = Partial<IncidentQuery> & {
  readonly changedSince?: Date;
  readonly ids?: readonly string[];
};

interface Row extends Incident {
  readonly sortKey: string[];
  readonly structureName: string;
}

type Tally = Omit<IncidentCounts, 'byStatus'> & Pick<Row, 'status'>;

/** Incidents as one caller sees them. An incident is seen with the limit that last governed its place. */
@Injectable()
export class VisibleIncidentsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly access: DataAccessRepository,
  ) {}

  async list(query: IncidentFilter & PageQuery, caller: Caller): Promise<Page<IncidentAnswer>> {
    const rows = await this.select(query, caller, query.pageSize + 1);
    const { items, next } = pageOf(rows, query.pageSize, ({ sortKey }) => sortKey);
    return { items: items.map(answerOf), next };
  }

  async counts(filter: IncidentFilter, caller: Caller): Promise<IncidentCounts> {
    const parameters: unknown[] = [];
    const tallies = await this.unit.query<Tally>(
      `SELECT incident.status, count(*)::integer AS total,
         count(*) FILTER (WHERE incident.is_open)::integer AS open,
         count(*) FILTER (WHERE incident.awaits_review)::integer AS "awaitingReview",
         count(incident.escalated_at)::integer AS escalated,
         count(incident.flag) FILTER (WHERE incident.is_open)::integer AS flagged
       FROM limit_incident incident ${WITH_STRUCTURE}
       WHERE ${this.condition(filter, caller, binderOf(parameters))} GROUP BY 1`,
      parameters,
    );
    const counts = { total: 0, open: 0, awaitingReview: 0, escalated: 0, flagged: 0 };
    for (const tally of tallies)
      for (const name of Object.keys(counts) as (keyof typeof counts)[]) counts[name] += tally[name];
    return { ...counts, byStatus: Object.fromEntries(tallies.map(({ status, total }) => [status, total])) };
  }

  /** In the order asked, leaving out those that are missing or hidden. */
  async byIds(ids: readonly string[], caller: Caller): Promise<IncidentAnswer[]> {
    const found = new Map<string, IncidentAnswer>();
    for (const batch of batchesOf(ids))
      for (const row of await this.select({ ids: batch }, caller, batch.length))
        found.set(row.id, answerOf(row));
    return ids.flatMap((id) => found.get(id) ?? []);
  }

  async one(id: string, caller: Caller): Promise<IncidentAnswer> {
    const [incident] = await this.byIds([id], caller);
    if (incident) return incident;
    throw new MissingProblem(`There is no incident ${id}.`);
  }

  /** Oldest first. A run under a limit that is hidden from the caller is left out. */
  async runs(id: string, { cursor, pageSize }: PageQuery, caller: Caller): Promise<Page<BreachRunAnswer>> {
    const { location, structureId } = await this.one(id, caller);
    const [after = '0'] = readCursor(cursor, CursorPart.number);
    const parameters: unknown[] = [id, after, pageSize + 1, location, structureId];
    const visible = (limitId: string): string =>
      this.access.placeCondition(caller, limitId, 'place.location', binderOf(parameters));
    const runs = await this.unit.query<BreachRunAnswer>(
      `SELECT number, limit_id AS "limitId", first_date AS "breachedSince", last_date AS "lastBreachedOn",
         days AS "daysInBreach", peak_utilization AS "peakUtilization", started_at AS "startedAt",
         ended_at AS "endedAt", awaits_review AS "awaitsReview", review, limit_type AS "limitType",
         limit_version AS "limitVersion", reference_change AS "referenceChange",
         (SELECT coalesce(jsonb_agg(restatement || jsonb_build_object('asOfDate', as_of_date) ORDER BY as_of_date), '[]')
          FROM limit_kept_breach breach
          WHERE breach.structure_id = $5 AND as_of_date BETWEEN run.first_date AND run.last_date
            AND md5(breach.location) = md5($4) AND restatement IS NOT NULL
            AND ${visible('breach.limit_id')}) AS restatements
       FROM limit_breach_run run, (SELECT $4::text AS location) place WHERE incident_id = $1 AND number > $2::bigint
         AND ${visible('run.limit_id')}
       ORDER BY number LIMIT $3`,
      parameters,
    );
    return pageOf(runs, pageSize, ({ number }) => [String(number)]);
  }

  /** Which audit entries of incidents the caller may read, or nothing if all. */
  @AuditCondition(INCIDENT)
  auditCondition(caller: Caller, bind: Bind): string | undefined {
    if (this.access.seesAllPlaces(caller)) return undefined;
    return `audit_entry.object_id IN (
      SELECT incident.id FROM limit_incident incident ${WITH_STRUCTURE} WHERE ${this.condition({}, caller, bind)})`;
  }

  private select(filter: IncidentFilter, caller: Caller, count: number): Promise<Row[]> {
    const { keys, direction } = INCIDENT_SORTS[filter.sort ?? 'opened'];
    const ordering = new Ordering([...keys, { serial: 'incident.position' }], filter.order ?? direction);
    const parameters: unknown[] = [count];
    const bind = binderOf(parameters);
    return this.unit.query(
      `SELECT ${INCIDENT_COLUMNS}, ${ordering.column}, structure.name AS "structureName" FROM ${INCIDENTS} ${WITH_STRUCTURE}
       WHERE ${ordering.after(ordering.keyIn(filter.cursor), bind)} AND ${this.condition(filter, caller, bind)}
       ORDER BY ${ordering.orderBy} LIMIT $1`,
      parameters,
    );
  }

  private condition(filter: IncidentFilter, caller: Caller, bind: Bind): string {
    return [
      this.access.rowCondition(caller, PLACE, bind),
      ...placeConditions(filter, 'incident', bind),
      ...conditionsOf(filter, bind),
    ].join(' AND ');
  }
}

function answerOf({ sortKey, ...incident }: Row): IncidentAnswer {
  return incidentAnswer(incident);
}

function conditionsOf(filter: IncidentFilter, bind: Bind): string[] {
  const tests: [unknown, (value: string) => string][] = [
    [filter.ids, (ids) => `incident.id = ANY(${ids})`],
    [filter.status, (statuses) => `incident.status = ANY(${statuses})`],
    [filter.structureId, (ids) => `incident.structure_id = ANY(${ids})`],
    [filter.group, (group) => `structure.group_name = ${group}`],
    [filter.isOpen, (flag) => `incident.is_open = ${flag}`],
    [filter.awaitsReview, (flag) => `incident.awaits_review = ${flag}`],
    [filter.escalated, (flag) => `(incident.escalated_at IS NOT NULL) = ${flag}`],
    [filter.flag, (flags) => `incident.flag = ANY(${flags})`],
    [filter.changedSince, (time) => `incident.updated_at >= ${time}`],
  ];
  return tests.flatMap(([value, test]) => (value === undefined ? [] : [test(bind(value))]));
}
