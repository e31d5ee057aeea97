import { Injectable } from '@nestjs/common';
import { type BusinessDate, Clock, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Standing } from 'countersign/workflow/internal';
import { Any, JsonContains } from 'typeorm';
import { columnsOf } from '../common/entity-columns.js';
import type { PlaceResult } from '../rules/place-judge.js';
import { BreachRunEntity } from './breach-run.entity.js';
import { IncidentEntity } from './incident.entity.js';
import type { BreachRun, Incident, IncidentChange } from './incident.js';

/** An `incident` with its present `run` of breaches, if it has one. */
export const INCIDENTS = `limit_incident incident LEFT JOIN limit_breach_run run
  ON (run.incident_id, run.number) = (incident.id, incident.runs) AND run.ended_at IS NULL`;

/** The fields of an `Incident`, from `INCIDENTS`. */
export const INCIDENT_COLUMNS = `${columnsOf(IncidentEntity)
  .filter(({ property }) => property !== 'position' && property !== 'updatedAt')
  .map(({ name, property }) => `incident.${name} AS "${property}"`)
  .join(', ')},
  CASE WHEN run.number IS NOT NULL THEN json_build_object('firstDate', run.first_date, 'lastDate', run.last_date,
    'days', run.days, 'peakUtilization', run.peak_utilization::text) END AS run`;

const FINDINGS = [
  'id',
  'structureId',
  'location',
  'limitId',
  'isOpen',
  'awaitsReview',
  'flag',
  'asOfDate',
  'resultStatus',
  'value',
  'limitValue',
  'headroom',
  'utilization',
  'runs',
  'limitType',
  'limitVersion',
  'referenceLoadsSeen',
] as const;

/** Reads and writes incidents in bulk, with no regard to who asks. Whoever writes holds their structure's lock. */
@Injectable()
export class IncidentsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  byIds(ids: readonly string[]): Promise<Incident[]> {
    return this.select('incident.id = ANY($1)', [ids]);
  }

  open(structureId: string): Promise<Incident[]> {
    return this.select('incident.structure_id = $1 AND incident.is_open', [structureId]);
  }

  async atPlaces(structureId: string, locations: readonly string[]): Promise<Incident[]> {
    if (locations.length === 0) return [];
    return this.select(
      'incident.structure_id = $1 AND md5(incident.location) IN (SELECT md5(unnest($2::text[])))',
      [structureId, locations],
    );
  }

  /** By incident, its last run if a result of this very date has ended that. */
  async runsEndedOn(incidents: readonly Incident[], date: BusinessDate): Promise<Map<string, BreachRun>> {
    if (incidents.length === 0) return new Map();
    const last = new Map(incidents.map(({ id, runs }) => [id, runs]));
    const runs = await this.unit
      .reader(BreachRunEntity)
      .findBy({ incidentId: Any([...last.keys()]), endedOn: date });
    return new Map(
      runs
        .filter(({ incidentId, number }) => last.get(incidentId) === number)
        .map((run) => [run.incidentId, run]),
    );
  }

  /** Deleted and expired structures with open incidents that do not yet say that their limit is gone. */
  async retiredStructuresToFlag(): Promise<string[]> {
    const rows = await this.unit.query<{ id: string }>(
      `SELECT id FROM limit_structure s WHERE status <> 'ACTIVE' AND EXISTS (
         SELECT FROM limit_incident WHERE structure_id = s.id AND is_open AND flag IS DISTINCT FROM 'NO_LIMIT')`,
    );
    return rows.map(({ id }) => id);
  }

  async wasReviewedBy(incidentId: string, { name, ownsSince }: Caller): Promise<boolean> {
    const runs = await this.unit
      .reader(BreachRunEntity)
      .findBy({ incidentId, review: JsonContains({ by: name }) });
    return runs.some(({ review }) => review && new Date(review.at) >= new Date(ownsSince ?? 0));
  }

  /** Keeps evaluations off the structures of some incidents, and other people off the incidents themselves. */
  async lock(incidentIds: readonly string[]): Promise<void> {
    await this.unit.execute(
      `SELECT FROM limit_structure_turn
       WHERE structure_id IN (SELECT structure_id FROM limit_incident WHERE id = ANY($1))
       ORDER BY structure_id FOR SHARE`,
      [incidentIds],
    );
    await this.unit.execute('SELECT FROM limit_incident WHERE id = ANY($1) ORDER BY id FOR NO KEY UPDATE', [
      incidentIds,
    ]);
  }

  /** A new incident has no status until its process has started, later in the same transaction. */
  async add(incidents: readonly IncidentChange[]): Promise<void> {
    if (incidents.length === 0) return;
    const now = this.clock.now().toISOString();
    await this.unit.copyRows(
      `limit_incident (id, structure_id, location, limit_id, is_open, awaits_review, flag, as_of_date, result_status,
         value, limit_value, headroom, utilization, runs, limit_type, limit_version, reference_loads_seen, status,
         version, updated_at)`,
      incidents.map((incident) => [...FINDINGS.map((field) => incident[field] ?? null), '', 0, now]),
    );
    await this.unit.copyRows(
      `limit_breach_run (incident_id, number, limit_id, first_date, last_date, days, peak_utilization, started_at,
         awaits_review, limit_type, limit_version, dates)`,
      incidents.flatMap(({ id, runs, limitId, limitType = null, limitVersion = null, run }) =>
        run
          ? [
              [
                id,
                runs,
                limitId,
                run.firstDate,
                run.lastDate,
                run.days,
                run.peakUtilization,
                now,
                true,
                limitType,
                limitVersion,
                `{${run.lastDate}}`,
              ],
            ]
          : [],
      ),
    );
  }

  /** As an upsert each row is found by its key, whatever the planner believes of a table that has just grown. */
  async saveFindings(incidents: readonly IncidentChange[]): Promise<void> {
    if (incidents.length === 0) return;
    await this.unit.execute(
      `INSERT INTO limit_incident (id, structure_id, location, limit_id, is_open, awaits_review, flag, as_of_date,
         result_status, value, limit_value, headroom, utilization, runs, limit_type, limit_version, reference_change,
         reference_loads_seen, status, version, updated_at)
       SELECT *, '', 0, $2::timestamptz FROM json_to_recordset($1) AS given (id text, "structureId" text,
         location text, "limitId" text, "isOpen" boolean, "awaitsReview" boolean, flag text, "asOfDate" date,
         "resultStatus" text, value numeric, "limitValue" numeric, headroom numeric, utilization numeric, runs integer,
         "limitType" text, "limitVersion" integer, "referenceChange" jsonb, "referenceLoadsSeen" bigint)
       ON CONFLICT (id) DO UPDATE SET limit_id = excluded.limit_id, is_open = excluded.is_open,
         awaits_review = excluded.awaits_review, flag = excluded.flag, as_of_date = excluded.as_of_date,
         result_status = excluded.result_status, value = excluded.value, limit_value = excluded.limit_value,
         headroom = excluded.headroom, utilization = excluded.utilization, runs = excluded.runs, updated_at = $2,
         limit_type = excluded.limit_type, limit_version = excluded.limit_version,
         reference_change = excluded.reference_change, reference_loads_seen = excluded.reference_loads_seen,
         escalated_at = CASE WHEN excluded.result_status = 'BREACH' THEN limit_incident.escalated_at END`,
      [JSON.stringify(incidents), this.clock.now()],
    );
  }

  /** Starts or extends the present run of incidents that were just found in breach. */
  async saveRuns(incidents: readonly IncidentChange[]): Promise<void> {
    if (incidents.length === 0) return;
    const runs = incidents.map(({ id, runs: number, limitId, limitType, limitVersion, run }) => ({
      id,
      number,
      limitId,
      limitType,
      limitVersion,
      ...run,
    }));
    await this.unit.execute(
      `INSERT INTO limit_breach_run (incident_id, number, limit_id, first_date, last_date, days, peak_utilization,
         limit_type, limit_version, started_at, awaits_review, dates)
       SELECT *, $2::timestamptz, true, ARRAY["lastDate"]
       FROM json_to_recordset($1) AS given (id text, number integer, "limitId" text,
         "firstDate" date, "lastDate" date, days integer, "peakUtilization" numeric, "limitType" text,
         "limitVersion" integer)
       ON CONFLICT (incident_id, number) DO UPDATE SET limit_id = excluded.limit_id, first_date = excluded.first_date,
         last_date = excluded.last_date, days = excluded.days, peak_utilization = excluded.peak_utilization,
         limit_type = excluded.limit_type, limit_version = excluded.limit_version, awaits_review = true,
         ended_at = NULL, ended_on = NULL, reference_change = NULL,
         dates = array_remove(limit_breach_run.dates, excluded.last_date) || excluded.last_date`,
      [JSON.stringify(runs), this.clock.now()],
    );
  }

  /** Counts a date in the runs that lie around it and lack it. Answers with their incidents. */
  countDate(
    structureId: string,
    date: BusinessDate,
    breaches: readonly PlaceResult[],
  ): Promise<{ id: string; value: string }[]> {
    return this.unit.execute(
      `UPDATE limit_breach_run run SET days = days + 1, dates = dates || $2::date,
         peak_utilization = greatest(peak_utilization, given.utilization)
       FROM json_to_recordset($3) AS given (location text, value text, utilization numeric)
         JOIN limit_incident incident ON incident.structure_id = $1 AND md5(incident.location) = md5(given.location)
       WHERE run.incident_id = incident.id AND $2::date > ANY(dates) AND $2::date < last_date AND $2::date <> ALL(dates)
       RETURNING incident.id, given.value`,
      [structureId, date, JSON.stringify(breaches, ['location', 'value', 'utilization'])],
    );
  }

  async endRuns(ids: readonly string[]): Promise<void> {
    if (ids.length === 0) return;
    await this.unit.execute(
      `UPDATE limit_breach_run run
       SET ended_at = $2, (reference_change, ended_on) = (SELECT reference_change, as_of_date FROM limit_incident WHERE id = run.incident_id)
       WHERE incident_id = ANY($1) AND ended_at IS NULL`,
      [ids, this.clock.now()],
    );
  }

  /** Returns the structures of the incidents. */
  async saveStandings(standings: readonly Standing[]): Promise<string[]> {
    const rows = await this.unit.execute<{ id: string }>(
      `WITH changed AS (
         UPDATE limit_incident SET status = given.status, version = given.version, updated_at = $4
         FROM unnest($1::text[], $2::text[], $3::integer[]) AS given (id, status, version)
         WHERE limit_incident.id = given.id RETURNING structure_id)
       SELECT DISTINCT structure_id AS id FROM changed`,
      [
        standings.map(({ id }) => id),
        standings.map(({ status }) => status),
        standings.map(({ version }) => version),
        this.clock.now(),
      ],
    );
    return rows.map(({ id }) => id);
  }

  /** A review answers for every run that awaited one, and for the present one. */
  async saveReviews(reviews: readonly { id: string; review: object }[]): Promise<void> {
    await this.unit.execute(
      `UPDATE limit_breach_run SET awaits_review = false, review = given.review
       FROM json_to_recordset($1) AS given (id text, review jsonb)
       WHERE incident_id = given.id AND (awaits_review OR ended_at IS NULL)`,
      [JSON.stringify(reviews)],
    );
    await this.update(
      reviews.map(({ id }) => id),
      { awaitsReview: false, escalatedAt: null },
    );
  }

  async close(ids: readonly string[]): Promise<void> {
    await this.update(ids, { isOpen: false });
    await this.endRuns(ids);
  }

  markEscalated(ids: readonly string[]): Promise<void> {
    return this.update(ids, { escalatedAt: this.clock.now() });
  }

  private async update(
    ids: readonly string[],
    changes: Partial<Pick<IncidentEntity, 'isOpen' | 'awaitsReview' | 'escalatedAt'>>,
  ): Promise<void> {
    await this.unit
      .writer(IncidentEntity)
      .update({ id: Any([...ids]) }, { ...changes, updatedAt: this.clock.now() });
  }

  private select(condition: string, parameters: readonly unknown[]): Promise<Incident[]> {
    return this.unit.query(`SELECT ${INCIDENT_COLUMNS} FROM ${INCIDENTS} WHERE ${condition}`, parameters);
  }
}
