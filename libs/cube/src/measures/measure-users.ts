import { Injectable } from '@nestjs/common';
import { type EntryMethodDecorator, entryMethodDecorator, Registry } from 'countersign/platform/internal';
import type { Cube } from '../model/model.js';

/** Says what relies on a measure, such as `the limit structure "Desk VaR"`, or nothing. */
export type MeasureUser = (cube: Cube, measure: string) => Promise<string | undefined>;

/**
 * Whoever relies on measures. A saved measure that is in use, itself or through another, cannot be changed.
 *
 * @example users.register('reports', async (cube, measure) => (await reports.using(cube.name, measure))?.title);
 */
@Injectable()
export class MeasureUsers extends Registry<MeasureUser> {
  constructor() {
    super('user of measures');
  }
}

/** Registers a method that says why a saved measure is still needed. */
export function MeasureUser(key: string): EntryMethodDecorator<MeasureUser> {
  return entryMethodDecorator(MeasureUsers, (registry, entry: MeasureUser) => registry.register(key, entry));
}
