import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import type { Cube } from '../model/model.js';
import { SavedMeasureEntity } from './saved-measure.entity.js';

@Injectable()
export class SavedMeasureRepository {
  constructor(private readonly unit: UnitOfWork) {}

  lock(mode?: 'shared'): Promise<void> {
    return this.unit.lock('saved-measures', mode);
  }

  findAll(): Promise<SavedMeasureEntity[]> {
    return this.unit.reader(SavedMeasureEntity).find({ order: { server: 'ASC', cube: 'ASC', name: 'ASC' } });
  }

  /** Queries ask this each time, so it builds no entities. */
  findOf({ server, name }: Cube): Promise<Pick<SavedMeasureEntity, 'name' | 'formula'>[]> {
    const sql = 'SELECT name, formula FROM saved_measure WHERE server = $1 AND cube = $2 ORDER BY name';
    return this.unit.query(sql, [server, name]);
  }

  async upsert({ server, name: cube }: Cube, name: string, formula: string): Promise<void> {
    await this.unit
      .writer(SavedMeasureEntity)
      .upsert({ server, cube, name, formula }, ['server', 'cube', 'name']);
  }

  async delete({ server, name: cube }: Cube, name: string): Promise<void> {
    await this.unit.writer(SavedMeasureEntity).delete({ server, cube, name });
  }
}
