import { Injectable } from '@nestjs/common';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';

/** What evaluations remember of a structure. */
export interface Turn {
  readonly structureId: string;
  readonly latestDate: BusinessDate | null;
  readonly latestDateWithFigures: BusinessDate | null;
  /** The as-of date rolled to this date before it had facts, so their first load evaluates it. */
  readonly owedDate: BusinessDate | null;
}

/**
 * The latest evaluated date, before which incidents are left alone. One that had no facts and now lies after the
 * as-of date was a slip that has been corrected, and must not freeze the incidents until that day comes.
 */
export function latestEvaluatedDate(turn: Turn, currentDate: BusinessDate): BusinessDate | null {
  return turn.latestDate !== null && turn.latestDate > currentDate
    ? turn.latestDateWithFigures
    : turn.latestDate;
}

/** Makes the evaluations of a structure, and people's work on its incidents, take turns. Locks go in the order of IDs. */
@Injectable()
export class StructureTurns {
  constructor(private readonly unit: UnitOfWork) {}

  /** Waits until the structures are free, and holds them until the transaction ends. */
  async take(structureIds: readonly string[]): Promise<Map<string, Turn>> {
    await this.unit.query(
      `INSERT INTO limit_structure_turn (structure_id)
       SELECT id FROM limit_structure
       WHERE id = ANY($1) AND id NOT IN (SELECT structure_id FROM limit_structure_turn)
       ORDER BY id ON CONFLICT DO NOTHING`,
      [structureIds],
    );
    const turns = await this.unit.query<Turn>(
      `SELECT structure_id AS "structureId", latest_date AS "latestDate",
         latest_date_with_figures AS "latestDateWithFigures", owed_date AS "owedDate"
       FROM limit_structure_turn WHERE structure_id = ANY($1) ORDER BY structure_id FOR UPDATE`,
      [structureIds],
    );
    return new Map(turns.map((turn) => [turn.structureId, turn]));
  }

  /** Keeps evaluations off the structures of some incidents, and other people off the incidents themselves. */
  async holdIncidents(incidentIds: readonly string[]): Promise<void> {
    await this.unit.query(
      `SELECT FROM limit_structure_turn
       WHERE structure_id IN (SELECT structure_id FROM limit_incident WHERE id = ANY($1))
       ORDER BY structure_id FOR SHARE`,
      [incidentIds],
    );
    await this.unit.query('SELECT FROM limit_incident WHERE id = ANY($1) ORDER BY id FOR NO KEY UPDATE', [
      incidentIds,
    ]);
  }

  async recordLatest(structureId: string, date: BusinessDate, hasFigures: boolean): Promise<void> {
    await this.unit.query(
      `UPDATE limit_structure_turn
       SET latest_date = $2, latest_date_with_figures = CASE WHEN $3 THEN $2 ELSE latest_date_with_figures END
       WHERE structure_id = $1`,
      [structureId, date, hasFigures],
    );
  }

  async owe(structureIds: readonly string[], date: BusinessDate): Promise<void> {
    await this.unit.query('UPDATE limit_structure_turn SET owed_date = $2 WHERE structure_id = ANY($1)', [
      structureIds,
      date,
    ]);
  }
}
