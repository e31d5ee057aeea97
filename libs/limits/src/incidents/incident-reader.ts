import { Injectable } from '@nestjs/common';
import {
  CursorPart,
  MissingProblem,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
  UnitOfWork,
} from 'countersign/platform';
import { type Caller, Restrictions } from 'countersign/security';
import { DataAccess } from '../permissions/data-access.js';
import { type Bind, binderOf } from '../permissions/role-permission.js';
import { firstOf, PlaceAccess } from '../results/place-access.js';
import {
  type BreachRunAnswer,
  type IncidentAnswer,
  incidentAnswer,
  type IncidentQuery,
} from './incident-answers.js';
import { INCIDENT_COLUMNS, INCIDENTS } from './incident-store.js';
import type { Incident } from './incident.js';

const BATCH_SIZE = 5000;

export type IncidentFilter = Partial<IncidentQuery> & {
  readonly changedSince?: Date;
  readonly ids?: readonly string[];
};

interface Row extends Incident {
  readonly position: string;
  readonly server: string;
  readonly cube: string;
}

/** Incidents as one caller sees them. An incident is seen with the limit that last governed its place. */
@Injectable()
export class IncidentReader {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly access: DataAccess,
    private readonly places: PlaceAccess,
    private readonly restrictions: Restrictions,
  ) {}

  /** In the order in which they were first opened. */
  async list(query: IncidentFilter & PageQuery, caller: Caller): Promise<Page<IncidentAnswer>> {
    const [after] = readCursor(query.cursor, CursorPart.number);
    const count = query.pageSize + 1;
    const size = this.restrictions.confines(caller) ? BATCH_SIZE : Math.min(count, BATCH_SIZE);
    const rows = await firstOf(this.scan(query, caller, size, after), count);
    const { items, next } = pageOf(rows, query.pageSize, ({ position }) => [position]);
    return { items: items.map(answerOf), next };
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
  async auditCondition(caller: Caller, bind: Bind): Promise<string | undefined> {
    if (this.restrictions.confines(caller)) {
      const rows = await firstOf(this.scan({}, caller, BATCH_SIZE), Infinity);
      return `audit_entry.object_id = ANY(${bind(rows.map(({ id }) => id))}::text[])`;
    }
    if (this.access.seesAll(caller)) return undefined;
    const visible = this.access.limitIdCondition(caller, 'incident.limit_id', bind);
    return `audit_entry.object_id IN (SELECT incident.id FROM limit_incident incident WHERE ${visible})`;
  }

  private async *scan(
    filter: IncidentFilter,
    caller: Caller,
    size: number,
    start = '0',
  ): AsyncGenerator<Row[]> {
    for (let after: string | undefined = start; after !== undefined;) {
      const parameters: unknown[] = [after, size];
      const bind = binderOf(parameters);
      const conditions = [
        this.access.limitIdCondition(caller, 'incident.limit_id', bind),
        ...conditionsOf(filter, bind),
      ];
      const rows: Row[] = await this.unit.query(
        `SELECT ${INCIDENT_COLUMNS}, incident.position, structure.server, structure.cube
         FROM ${INCIDENTS} JOIN limit_structure structure ON structure.id = incident.structure_id
         WHERE incident.position > $1 AND ${conditions.join(' AND ')} ORDER BY incident.position LIMIT $2`,
        parameters,
      );
      yield rows.filter((row) => this.places.isInside(caller, row, row.location));
      after = rows[size - 1]?.position;
    }
  }
}

function answerOf({ position, server, cube, ...incident }: Row): IncidentAnswer {
  return incidentAnswer(incident);
}

function conditionsOf(filter: IncidentFilter, bind: Bind): string[] {
  const tests: [unknown, (value: string) => string][] = [
    [filter.ids, (ids) => `incident.id = ANY(${ids})`],
    [filter.status, (statuses) => `incident.status = ANY(${statuses})`],
    [filter.structureId, (ids) => `incident.structure_id = ANY(${ids})`],
    [filter.limitId, (id) => `incident.limit_id = ${id}`],
    [filter.isOpen, (flag) => `incident.is_open = ${flag}`],
    [filter.awaitsReview, (flag) => `incident.awaits_review = ${flag}`],
    [filter.escalated, (flag) => `(incident.escalated_at IS NOT NULL) = ${flag}`],
    [filter.flag, (flags) => `incident.flag = ANY(${flags})`],
    [filter.changedSince, (time) => `incident.updated_at >= ${time}`],
  ];
  return tests.flatMap(([value, test]) => (value === undefined ? [] : [test(bind(value))]));
}
