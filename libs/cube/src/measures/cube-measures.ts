import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { formulaMeasure } from '../model/build-measures.js';
import type { Cube, Measure } from '../model/model.js';

/** The lock that a change to a saved measure takes. */
export const SAVED_MEASURES_LOCK = 'saved-measures';

/** A cube's measures: those of the configuration, and those saved through the API. */
@Injectable()
export class CubeMeasures {
  constructor(private readonly unit: UnitOfWork) {}

  async of(cube: Cube): Promise<ReadonlyMap<string, Measure>> {
    const saved = await this.unit.query<{ name: string; formula: string }>(
      'SELECT name, formula FROM saved_measure WHERE server = $1 AND cube = $2 ORDER BY name',
      [cube.server, cube.name],
    );
    const measures = new Map(cube.measures);
    for (const { name, formula } of saved)
      if (!measures.has(name)) measures.set(name, { ...formulaMeasure(name, formula), saved: true });
    return measures;
  }

  /** Keeps saved measures as they are until the transaction ends. Call it before you store a use of one. */
  hold(): Promise<void> {
    return this.unit.lock(SAVED_MEASURES_LOCK, 'shared');
  }
}
