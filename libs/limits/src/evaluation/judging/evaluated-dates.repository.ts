import { Injectable } from '@nestjs/common';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import type { ChangedPeriod } from '../../definitions/inventory/in-force-listener.js';

/** Tells for which dates structures have been judged. */
@Injectable()
export class EvaluatedDatesRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** Oldest first, the dates in the periods on which their structures have results. */
  within(periods: readonly ChangedPeriod[]): Promise<{ asOfDate: BusinessDate; structureIds: string[] }[]> {
    return this.unit.query(
      `SELECT part.as_of_date AS "asOfDate", array_agg(DISTINCT part.structure_id) AS "structureIds"
       FROM unnest($1::text[], $2::date[], $3::date[]) AS period (structure_id, start_date, end_date)
       JOIN limit_evaluation_part part ON part.structure_id = period.structure_id
         AND part.as_of_date BETWEEN period.start_date AND coalesce(period.end_date, 'infinity')
       GROUP BY 1 ORDER BY 1`,
      (['structureId', 'startDate', 'endDate'] as const).map((field) =>
        periods.map((period) => period[field]),
      ),
    );
  }
}
