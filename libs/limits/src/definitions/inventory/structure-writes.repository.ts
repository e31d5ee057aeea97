import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { batchesOf } from '../../common/batches.js';
import { columnsOf } from '../../common/entity-columns.js';
import { StructureEntity } from './structure.entity.js';
import type { StructureDefinition, StructureStatus } from './structure.js';

const DEFINED = columnsOf(StructureEntity).filter(
  ({ name }) => !['status', 'version', 'revision'].includes(name),
);
const COLUMNS = DEFINED.map(({ name }) => name);
const NEXT_REVISION = `nextval('limit_structure_revision')`;
const UPSERT = `
  INSERT INTO limit_structure AS s (${COLUMNS.join(', ')})
  SELECT ${COLUMNS.join(', ')} FROM jsonb_populate_recordset(NULL::limit_structure, $1)
  ON CONFLICT (id) DO UPDATE SET ${COLUMNS.slice(1)
    .map((column) => `${column} = excluded.${column}`)
    .join(', ')}, version = s.version + 1, revision = ${NEXT_REVISION}`;

/** Writes structures. Its callers hold the lock of `LimitWritesRepository`. */
@Injectable()
export class StructureWritesRepository {
  constructor(private readonly unit: UnitOfWork) {}

  async save(structures: readonly StructureDefinition[]): Promise<void> {
    for (const batch of batchesOf(structures))
      await this.unit.execute(UPSERT, [JSON.stringify(batch.map(rowOf))]);
  }

  async end(id: string, status: StructureStatus): Promise<void> {
    const next = { version: () => 'version + 1', revision: () => NEXT_REVISION };
    await this.unit.writer(StructureEntity).update(id, { status, ...next });
  }
}

function rowOf(structure: StructureDefinition): object {
  return Object.fromEntries(
    DEFINED.map(({ name, property }) => [name, structure[property as keyof StructureDefinition]]),
  );
}
