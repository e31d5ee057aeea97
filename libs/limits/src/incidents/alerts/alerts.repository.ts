import { Injectable } from '@nestjs/common';
import { type CopyValue, JobsService, UnitOfWork } from 'countersign/platform/internal';
import { type Alert, SEND_DIGEST } from './alert.js';

/** Keeps alerts in the current transaction. A job turns them into mail after the commit, so nobody waits for that. */
@Injectable()
export class AlertsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly jobs: JobsService,
  ) {}

  async raise(alerts: readonly Alert[]): Promise<void> {
    await this.unit.copyRows(
      'limit_alert (digest, kind, addressing, structure_id, limit_id, location, as_of_date, value, limit_value, utilization, error)',
      rowsOf(alerts),
    );
    const digests = [...new Set(alerts.map(({ digest }) => digest))];
    await this.jobs.enqueueAll(
      digests.map((digest) => ({ kind: SEND_DIGEST, payload: digest, coalesceKey: digest })),
    );
  }

  /** Removes a digest's alerts and gives them, the fullest limit first. `addressing` is still JSON text. */
  take(
    digest: string,
  ): Promise<(Omit<Alert, 'addressing'> & { addressing: string; structureName: string })[]> {
    return this.unit.execute(
      `WITH alert AS (DELETE FROM limit_alert WHERE digest = $1 RETURNING *)
       SELECT digest, kind, addressing, structure_id AS "structureId", s.name AS "structureName", limit_id AS "limitId",
         location, as_of_date AS "asOfDate", value, limit_value AS "limitValue", utilization, error
       FROM alert JOIN limit_structure s ON s.id = alert.structure_id
       ORDER BY kind = 'error', utilization DESC NULLS FIRST, structure_id, location`,
      [digest],
    );
  }
}

function* rowsOf(alerts: readonly Alert[]): Generator<CopyValue[]> {
  for (const { digest, kind, addressing, structureId, limitId, location, asOfDate, ...figures } of alerts) {
    const { value, limitValue, utilization, error } = figures;
    yield [
      digest,
      kind,
      JSON.stringify(addressing),
      structureId,
      limitId,
      location,
      asOfDate,
      value,
      limitValue,
      utilization,
      error,
    ];
  }
}
