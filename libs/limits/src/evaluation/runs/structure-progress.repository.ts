import { Injectable } from '@nestjs/common';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import { Any } from 'typeorm';
import { StructureProgressEntity } from './structure-progress.entity.js';

/** Lets one evaluation at a time work on a structure. Locks are taken in the order of IDs. */
@Injectable()
export class StructureProgressRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** Waits until the structures are free, and holds them until the transaction ends. */
  async lock(structureIds: readonly string[]): Promise<Map<string, StructureProgressEntity>> {
    await this.unit.execute(
      `INSERT INTO limit_structure_turn (structure_id)
       SELECT id FROM limit_structure
       WHERE id = ANY($1) AND id NOT IN (SELECT structure_id FROM limit_structure_turn)
       ORDER BY id ON CONFLICT DO NOTHING`,
      [structureIds],
    );
    const rows = await this.unit.writer(StructureProgressEntity).find({
      where: { structureId: Any([...structureIds]) },
      order: { structureId: 'ASC' },
      lock: { mode: 'pessimistic_write' },
    });
    return new Map(rows.map((row) => [row.structureId, row]));
  }

  async recordLatest(
    structureId: string,
    date: BusinessDate,
    hasFigures: boolean,
    referenceLoadsSeen: string,
  ): Promise<void> {
    const dates = { latestDate: date, ...(hasFigures && { latestDateWithFigures: date }) };
    await this.unit.writer(StructureProgressEntity).update({ structureId }, { ...dates, referenceLoadsSeen });
  }

  async owe(structureIds: string[], owedDate: BusinessDate): Promise<void> {
    await this.unit.writer(StructureProgressEntity).update({ structureId: Any(structureIds) }, { owedDate });
  }
}
