import { Injectable } from '@nestjs/common';
import {
  amountColumn,
  BATCH_COLUMN,
  Catalogue,
  printFieldType,
  type Store,
  type TextColumns,
  type TextRow,
} from 'countersign/cube/internal';
import {
  AuditTrail,
  changesBetween,
  groupBy,
  MissingProblem,
  UnitOfWork,
} from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { LedgerRepository } from '../ledger/ledger.repository.js';
import type { Seal, SignedRows } from '../overlays/freeze.dto.js';
import type { Freeze } from '../overlays/freeze.entity.js';
import { FreezesRepository } from '../overlays/freezes.repository.js';
import { OverlayStorageService } from '../overlays/overlay-storage.service.js';
import {
  batchesOf,
  COUNT,
  FACT,
  INPUT_TYPE,
  type OverlayBatches,
  SOURCE,
  TEXT,
  WHOLE,
} from '../overlays/overlay-tables.js';

/** Reads a seal's rows back for the evidence, and restores the rows that an engine has lost. */
@Injectable()
export class FrozenRowsService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
    private readonly catalogue: Catalogue,
    private readonly freezes: FreezesRepository,
    private readonly ledger: LedgerRepository,
    private readonly storage: OverlayStorageService,
  ) {}

  async signed(seal: Seal): Promise<SignedRows> {
    const [freeze] = await this.freezes.byIds([seal.targetId]);
    const sealed = (await this.freezes.seals(seal.targetId)).find(({ id }) => id === seal.id);
    if (!freeze || !sealed) throw new MissingProblem(`There is no seal "${seal.id}".`);
    if ((await this.storage.lacking(freeze.server, [sealed])).size > 0) await this.restore(freeze.id);
    return this.rowsOf(this.catalogue.store(freeze.server, freeze.store), sealed, seal);
  }

  awaitServer(targetIds: readonly string[]): Promise<void> {
    return this.unit.run(() => this.ledger.moveStatus(targetIds, 'EXECUTED', 'AWAITING_SERVER'));
  }

  async lacking(targetIds: readonly string[]): Promise<string[]> {
    const found: Freeze[] = [];
    for (const [server, freezes] of groupBy(await this.freezes.byIds(targetIds), (freeze) => freeze.server)) {
      const lost = await this.storage.lacking(server, freezes);
      found.push(...freezes.filter((freeze) => batchesOf(freeze).some((batch) => lost.has(batch))));
    }
    return found.map(({ id }) => id);
  }

  restore(targetId: string): Promise<number> {
    return this.unit.run(async () => {
      const freeze = await this.freezes.lockIfFrozen(targetId);
      if (!freeze) return 0;
      const store = this.catalogue.store(freeze.server, freeze.store);
      const batches = await this.storage.restore(store, [freeze, ...(await this.freezes.seals(targetId))]);
      await this.ledger.moveStatus([targetId], 'AWAITING_SERVER', 'EXECUTED');
      if (batches === 0) return 0;
      const changes = changesBetween(undefined, { batches });
      this.audit.record({
        objectType: 'freeze',
        objectId: targetId,
        action: 'RESTORED',
        user: SYSTEM_CALLER.name,
        changes,
      });
      return batches;
    });
  }

  /** A row gives only the amounts that it adds, so each such column adds up to its total. */
  private async rowsOf(store: Store, sealed: OverlayBatches, { summary }: Seal): Promise<SignedRows> {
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
