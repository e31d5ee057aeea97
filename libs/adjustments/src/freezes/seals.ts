import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  amountColumn,
  BATCH_COLUMN,
  printFieldType,
  type Store,
  type TextColumns,
  type TextRow,
} from 'countersign/cube/internal';
import { UnitOfWork } from 'countersign/platform/internal';
import { OverlayStorage } from '../overlays/overlay-storage.js';
import {
  COUNT,
  FACT,
  INPUT_TYPE,
  type OverlayBatches,
  SOURCE,
  TEXT,
  WHOLE,
} from '../overlays/overlay-tables.js';
import type { Seal, SignedRows } from './freeze-figures.js';
import type { Freeze } from './freeze-records.js';

/** Keeps a target's batches as they were when it was approved, and reads them back for the evidence. */
@Injectable()
export class Seals {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly storage: OverlayStorage,
  ) {}

  async make({ id: targetId, frozenBatch, changeBatches, summary }: Freeze): Promise<Seal> {
    const id = randomUUID();
    const sql =
      'INSERT INTO fact_freeze_seal (id, target_id, frozen_batch, change_batches) VALUES ($1, $2, $3, $4)';
    await this.unit.query(sql, [id, targetId, frozenBatch, changeBatches]);
    return { id, targetId, summary };
  }

  of(targetId: string): Promise<(OverlayBatches & { id: string })[]> {
    return this.unit.query(
      'SELECT id, frozen_batch AS "frozenBatch", change_batches AS "changeBatches" FROM fact_freeze_seal WHERE target_id = $1',
      [targetId],
    );
  }

  /** A row gives only the amounts that it adds, so each such column adds up to its total. */
  async rows(store: Store, sealed: OverlayBatches, { summary }: Seal): Promise<SignedRows> {
    const sql = await this.storage.prepare(store);
    const isTotalled = (column: string): boolean => summary.totals.some(({ field }) => field === column);
    const columns = [
      ...store.reachable.map((field) => {
        const adds = isTotalled(field.column);
        return { name: field.column, type: field.type, column: adds ? amountColumn(field) : field.column };
      }),
      ...[
        { name: 'Source', type: TEXT, column: SOURCE },
        { name: 'Input type', type: TEXT, column: INPUT_TYPE },
        { name: 'Count', type: WHOLE, column: COUNT },
      ].map((tag) => ({ ...tag, name: unusedName(store, tag.name) })),
    ];
    const rows = sql.rows([sealed], [...columns.map(({ column }) => column), FACT, BATCH_COLUMN]);
    const values = columns.map(({ column, type }) => sql.dialect.text(sql.list([column]), type));
    const amounts = columns.filter(({ name }) => isTotalled(name)).map(({ column }) => column);
    const order = sql.list([FACT, BATCH_COLUMN, INPUT_TYPE, COUNT, ...amounts]);
    const select = `SELECT ${values.join(', ')} FROM (${rows.sql}) AS signed ORDER BY ${order}`;
    return {
      columns: columns.map(({ name, type }) => ({ name, type: printFieldType(type) })),
      chunks: byRows(this.storage.stream(store, { ...rows, sql: select }, true)),
    };
  }
}

function unusedName(store: Store, name: string): string {
  const isTaken = store.reachable.some(({ column }) => column.toLowerCase() === name.toLowerCase());
  return isTaken ? `_${name}` : name;
}

async function* byRows(answer: AsyncIterable<TextColumns>): AsyncIterable<TextRow[]> {
  for await (const columns of answer)
    yield (columns[0] ?? []).map((_, row) => columns.map((values) => values[row] ?? null));
}
