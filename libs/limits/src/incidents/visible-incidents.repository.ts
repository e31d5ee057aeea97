import { Injectable } from '@nestjs/common';
import { AuditCondition } from 'countersign/audit/internal';
import {
  CursorPart,
  forEachYielding,
  MissingProblem,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import { type Caller, Restrictions } from 'countersign/security/internal';
import { firstOf } from '../common/batches.js';
import { type Bind, binderOf } from '../common/bind.js';
import { Ordering } from '../common/ordering.js';
import { DataAccessRepository } from '../definitions/permissions/data-access.repository.js';
import { PlaceAccessService } from '../evaluation/results/place-access.service.js';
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

const BATCH_SIZE = 5000;

export type IncidentFilter = Partial<IncidentQuery> & {
  readonly changedSince?: Date;
  readonly ids?: readonly string[];
};

interface Row extends Incident {
  readonly sortKey: string[];
  readonly structureName: string;
  readonly server: string;
  readonly cube: string;
}

type Tally = Omit<IncidentCounts, 'byStatus'> & Pick<Row, 'server' | 'cube' | 'location' | 'status'>;

/** Incidents as one caller sees them. An incident is seen with the limit that last governed its place. */
@Injectable()
export class VisibleIncidentsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly access: DataAccessRepository,
    private readonly places: PlaceAccessService,
    private readonly restrictions: Restrictions,
  ) {}

  async list(query: IncidentFilter & PageQuery, caller: Caller): Promise<Page<IncidentAnswer>> {
    const count = query.pageSize + 1;
    const size = this.restrictions.confines(caller) ? BATCH_SIZE : Math.min(count, BATCH_SIZE);
    const rows = await firstOf(this.scan(query, caller, size), count);
    const { items, next } = pageOf(rows, query.pageSize, ({ sortKey }) => sortKey);
    return { items: items.map(answerOf), next };
  }

  async counts(filter: IncidentFilter, caller: Caller): Promise<IncidentCounts> {
    // A cube restriction is tested on each location, so those are told apart only for a caller who has one.
    const location = this.restrictions.confines(caller) ? 'incident.location' : "''::text";
    const parameters: unknown[] = [];
    const tallies = await this.unit.query<Tally>(
      `SELECT structure.server, structure.cube, ${location} AS location, incident.status, count(*)::integer AS total,
         count(*) FILTER (WHERE incident.is_open)::integer AS open,
         count(*) FILTER (WHERE incident.awaits_review)::integer AS "awaitingReview",
         count(incident.escalated_at)::integer AS escalated,
         count(incident.flag) FILTER (WHERE incident.is_open)::integer AS flagged
       FROM limit_incident incident JOIN limit_structure structure ON structure.id = incident.structure_id
       WHERE ${this.condition(filter, caller, binderOf(parameters))} GROUP BY 1, 2, 3, 4`,
      parameters,
    );
    const counts = { total: 0, open: 0, awaitingReview: 0, escalated: 0, flagged: 0 };
    const byStatus = new Map<string, number>();
    await forEachYielding(tallies, (tally) => {
      if (!this.places.isInside(caller, tally, tally.location)) return;
      for (const name of Object.keys(counts) as (keyof typeof counts)[]) counts[name] += tally[name];
      byStatus.set(tally.status, (byStatus.get(tally.status) ?? 0) + tally.total);
    });
    return { ...counts, byStatus: Object.fromEntries(byStatus) };
  }

  /** In the order asked, leaving out those that are missing or hidden. */
  async byIds(ids: readonly string[], caller: Caller): Promise<IncidentAnswer[]> {
    const found = new Map<string, IncidentAnswer>();
    for (let start = 0; start < ids.length; start += BATCH_SIZE) {
      const filter = { ids: ids.slice(start, start + BATCH_SIZE) };
      for await (const rows of this.scan(filter, caller, BATCH_SIZE + 1)) {
        for (const row of rows) found.set(row.id, answerOf(row));
      }
    }
    return ids.flatMap((id) => found.get(id) ?? []);
  }

  async one(id: string, caller: Caller): Promise<IncidentAnswer> {
    const [incident] = await this.byIds([id], caller);
    if (incident) return incident;
    throw new MissingProblem(`There is no incident ${id}.`);
  }

  /** Oldest first. A run under a limit that is hidden from the caller is left out. */
  async runs(id: string, { cursor, pageSize }: PageQuery, caller: Caller): Promise<Page<BreachRunAnswer>> {
    await this.one(id, caller);
    const [after = '0'] = readCursor(cursor, CursorPart.number);
    const parameters: unknown[] = [id, after, pageSize + 1];
    const runs = await this.unit.query<BreachRunAnswer>(
      `SELECT number, limit_id AS "limitId", first_date AS "breachedSince", last_date AS "lastBreachedOn",
         days AS "daysInBreach", peak_utilization AS "peakUtilization", started_at AS "startedAt",
         ended_at AS "endedAt", awaits_review AS "awaitsReview", review
       FROM limit_breach_run run WHERE incident_id = $1 AND number > $2::bigint
         AND ${this.access.limitIdCondition(caller, 'run.limit_id', binderOf(parameters))}
       ORDER BY number LIMIT $3`,
      parameters,
    );
    return pageOf(runs, pageSize, ({ number }) => [String(number)]);
  }

  /** Which audit entries of incidents the caller may read, or nothing if all. */
  @AuditCondition(INCIDENT)
  async auditCondition(caller: Caller, bind: Bind): Promise<string | undefined> {
    if (this.restrictions.confines(caller)) {
      const rows = await firstOf(this.scan({}, caller, BATCH_SIZE), Infinity);
      return `audit_entry.object_id = ANY(${bind(rows.map(({ id }) => id))}::text[])`;
    }
    if (this.access.seesAll(caller)) return undefined;
    const visible = this.access.placeCondition(caller, 'incident.limit_id', 'incident.location', bind);
    return `audit_entry.object_id IN (SELECT incident.id FROM limit_incident incident WHERE ${visible})`;
  }

  private async *scan(filter: IncidentFilter, caller: Caller, size: number): AsyncGenerator<Row[]> {
    const { keys, direction } = INCIDENT_SORTS[filter.sort ?? 'opened'];
    const ordering = new Ordering([...keys, { serial: 'incident.position' }], filter.order ?? direction);
    for (let key: string[] | undefined = ordering.keyIn(filter.cursor); key !== undefined;) {
      const parameters: unknown[] = [size];
      const bind = binderOf(parameters);
      const rows: Row[] = await this.unit.query(
        `SELECT ${INCIDENT_COLUMNS}, ${ordering.column}, structure.name AS "structureName", structure.server, structure.cube
         FROM ${INCIDENTS} JOIN limit_structure structure ON structure.id = incident.structure_id
         WHERE ${ordering.after(key, bind)} AND ${this.condition(filter, caller, bind)}
         ORDER BY ${ordering.orderBy} LIMIT $1`,
        parameters,
      );
      yield rows.filter((row) => this.places.isInside(caller, row, row.location));
      key = rows[size - 1]?.sortKey;
    }
  }

  private condition(filter: IncidentFilter, caller: Caller, bind: Bind): string {
    return [
      this.access.placeCondition(caller, 'incident.limit_id', 'incident.location', bind),
      ...placeConditions(filter, 'incident', bind),
      ...conditionsOf(filter, bind),
    ].join(' AND ');
  }
}

function answerOf({ sortKey, server, cube, ...incident }: Row): IncidentAnswer {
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
