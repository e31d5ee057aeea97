import { Injectable } from '@nestjs/common';
import {
  AuditTrail,
  type BusinessDate,
  changesBetween,
  Clock,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Store } from '../model/model.js';
import type { LoadMode } from './load-listeners.js';

export interface Load {
  readonly id: string;
  readonly mode: LoadMode;
  readonly dates: readonly BusinessDate[];
  readonly rows: number;
  readonly warnings: readonly string[];
  readonly loadedBy: string;
  readonly loadedAt: Date;
}

const COLUMNS = `id, mode, dates, row_count::float8 AS rows, warnings, loaded_by AS "loadedBy", loaded_at AS "loadedAt"`;

/** The history of loads. */
@Injectable()
export class LoadRecords {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {}

  /** `origin` says, for the audit record, what was loaded. */
  async add(store: Store, position: number, details: Omit<Load, 'loadedAt'>, origin: object): Promise<Load> {
    const load = { ...details, loadedAt: this.clock.now() };
    const { id, mode, dates, rows, warnings, loadedBy, loadedAt } = load;
    await this.unit.query(
      `INSERT INTO fact_load (id, position, server, store, mode, dates, row_count, warnings, loaded_by, loaded_at)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)`,
      [
        id,
        position,
        store.server,
        store.name,
        mode,
        JSON.stringify(dates),
        rows,
        JSON.stringify(warnings),
        loadedBy,
        loadedAt,
      ],
    );
    const changes = changesBetween(undefined, {
      server: store.server,
      store: store.name,
      mode,
      dates,
      rows,
      ...origin,
    });
    this.audit.record({ objectType: 'load', objectId: id, action: 'LOADED', user: loadedBy, changes });
    return load;
  }

  async find(id: string): Promise<Load | undefined> {
    return (await this.unit.query<Load>(`SELECT ${COLUMNS} FROM fact_load WHERE id = $1`, [id]))[0];
  }

  /** Newest first. */
  list(store: Store, before: string | undefined, count: number): Promise<(Load & { position: string })[]> {
    return this.unit.query(
      `SELECT ${COLUMNS}, position FROM fact_load
       WHERE server = $1 AND store = $2 AND ($3::bigint IS NULL OR position < $3) ORDER BY position DESC LIMIT $4`,
      [store.server, store.name, before, count],
    );
  }
}
