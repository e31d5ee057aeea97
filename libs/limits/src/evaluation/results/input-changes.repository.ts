import { Injectable } from '@nestjs/common';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import type { ChangedPeriod } from '../../definitions/inventory/in-force-listener.js';

export const INPUTS = ['LIMITS', 'FACTS'] as const;
export type Input = (typeof INPUTS)[number];

/** How often each input of a structure has changed for one date. */
export type ChangeCounts = Readonly<Record<Input, string>>;

export interface SeenChanges extends ChangeCounts {
  /** How many loads have changed the reference data of its server. */
  readonly referenceLoads: string;
}

/**
 * Counts the changes to what evaluations read. An evaluation keeps the counts of its own snapshot, so its results are
 * stale exactly when a count has moved since. Times could not tell: a change may commit after an evaluation has begun.
 */
@Injectable()
export class InputChangesRepository {
  constructor(private readonly unit: UnitOfWork) {}

  async countLimits(periods: readonly ChangedPeriod[]): Promise<void> {
    await this.unit.execute(
      `INSERT INTO limit_change_count AS counted (structure_id, start_date, end_date)
       SELECT DISTINCT structure_id, start_date, coalesce(end_date, 'infinity')
       FROM unnest($1::text[], $2::date[], $3::date[]) AS given (structure_id, start_date, end_date)
       ON CONFLICT (structure_id, start_date, end_date) DO UPDATE SET changes = counted.changes + 1`,
      (['structureId', 'startDate', 'endDate'] as const).map((field) =>
        periods.map((period) => period[field]),
      ),
    );
  }

  /** A change of the live facts bears on the approved view too, which shows them where nothing is approved. */
  async countFacts(
    { server, cubes }: { readonly server: string; readonly cubes: readonly string[] },
    dates: readonly BusinessDate[],
    view: 'live' | 'approved',
  ): Promise<void> {
    await this.unit.execute(
      `INSERT INTO limit_fact_change_count AS counted (server, cube, as_of_date, view)
       SELECT DISTINCT $1, cube, as_of_date, $4 FROM unnest($2::text[]) AS cube, unnest($3::date[]) AS as_of_date
       ORDER BY 2, 3
       ON CONFLICT (server, cube, as_of_date, view) DO UPDATE SET changes = counted.changes + 1`,
      [server, cubes, dates, view],
    );
  }

  /** By ID, for those of the structures that are active. */
  async of(structureIds: readonly string[], date: BusinessDate): Promise<Map<string, SeenChanges>> {
    const rows = await this.unit.query<SeenChanges & { id: string }>(
      `SELECT s.id,
         (SELECT coalesce(sum(changes), 0)::text FROM limit_change_count
          WHERE structure_id = s.id AND $2::date BETWEEN start_date AND end_date) AS "LIMITS",
         (SELECT coalesce(sum(changes), 0)::text FROM limit_fact_change_count
          WHERE (server, cube, as_of_date) = (s.server, s.cube, $2::date)
            AND (view = 'live' OR s.polling_frequency = 'EOD')) AS "FACTS",
         coalesce((SELECT loads FROM limit_reference_load_count WHERE server = s.server), 0)::text AS "referenceLoads"
       FROM limit_structure s WHERE s.id = ANY($1) AND s.status = 'ACTIVE'`,
      [structureIds, date],
    );
    return new Map(rows.map(({ id, ...counts }) => [id, counts]));
  }

  /** Runs work in a snapshot beside the current transaction, so that the counts match all else that it reads. */
  inOwnSnapshot<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.unit.onSidePool(async () => {
      await this.unit.execute('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ');
      return work();
    });
  }
}
