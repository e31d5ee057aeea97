import { Injectable } from '@nestjs/common';
import { formulaMeasure } from '../model/build-measures.js';
import type { Cube, Measure } from '../model/model.js';
import { SavedMeasureRepository } from './saved-measure.repository.js';

/** A cube's measures: those of the configuration, and those saved through the API. */
@Injectable()
export class CubeMeasuresService {
  constructor(private readonly repository: SavedMeasureRepository) {}

  async of(cube: Cube): Promise<ReadonlyMap<string, Measure>> {
    const measures = new Map(cube.measures);
    for (const { name, formula } of await this.repository.findOf(cube))
      if (!measures.has(name)) measures.set(name, { ...formulaMeasure(name, formula), saved: true });
    return measures;
  }

  /** Keeps saved measures as they are until the transaction ends. Call it before you store a use of one. */
  hold(): Promise<void> {
    return this.repository.lock('shared');
  }
}
