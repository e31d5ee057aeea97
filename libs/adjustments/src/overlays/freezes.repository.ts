import { Injectable } from '@nestjs/common';
import type { FactPart } from 'countersign/cube/internal';
import {
  type BusinessDate,
  ConflictProblem,
  type SnapshotQuery,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { TargetStatus } from './adjustment-target.js';
import { type Freeze, FreezeEntity, type Overlay, type RevisedOverlay } from './freeze.entity.js';
import { SealEntity } from './seal.entity.js';

/** Hundreds of overlays are read for each start and each list of tasks, so those reads make no entities. */
const OVERLAY = `id, name, series_id AS "seriesId", server, cube, store, as_of_date AS "asOfDate", scope, status,
  approved, frozen_batch AS "frozenBatch", change_batches AS "changeBatches",
  claiming_batches AS "claimingBatches", basis, origin`;

/** What freezing afresh overwrites. */
const REFROZEN = [
  ...['name', 'scope', 'status', 'approved', 'frozen_batch', 'change_batches', 'claiming_batches'],
  ...['basis', 'origin', 'reference_state', 'summary', 'revision'],
];

/** The Parquet copies that a backup must hold. */
export function sealedCopies(query: SnapshotQuery): Promise<{ name: string }[]> {
  return query(
    `SELECT DISTINCT unnest(change_batches || frozen_batch) || '.parquet' AS name FROM fact_freeze_seal`,
  );
}

/** Freezes and their seals. */
@Injectable()
export class FreezesRepository {
  constructor(private readonly unit: UnitOfWork) {}

  byIds(ids: readonly string[]): Promise<Freeze[]> {
    return this.unit.query(`SELECT ${OVERLAY}, summary, cancelled FROM fact_freeze WHERE id = ANY($1)`, [
      ids,
    ]);
  }

  /** Holds the row until the transaction ends. */
  lockIfFrozen(id: string): Promise<Freeze | null> {
    return this.unit.writer(FreezeEntity).findOne({ where: { id }, lock: { mode: 'for_no_key_update' } });
  }

  async lock(id: string): Promise<Freeze> {
    const freeze = await this.lockIfFrozen(id);
    if (!freeze) throw new ConflictProblem('The task has no frozen facts. Start it first.');
    if (freeze.cancelled) throw new ConflictProblem(`${freeze.name} is cancelled.`);
    return freeze;
  }

  async lockUnapproved(id: string): Promise<Freeze> {
    const freeze = await this.lock(id);
    if (freeze.approved)
      throw new ConflictProblem(`${freeze.name} is approved. Reopen it to change its figures.`);
    return freeze;
  }

  /** Those that hold facts of a store on the given dates. */
  onDates(server: string, store: string, dates: readonly BusinessDate[]): Promise<Overlay[]> {
    return this.unit.query(
      `SELECT ${OVERLAY} FROM fact_freeze
       WHERE server = $1 AND store = $2 AND as_of_date = ANY($3::date[]) AND NOT cancelled ORDER BY id`,
      [server, store, dates],
    );
  }

  async lastRevision(server: string): Promise<number> {
    const sql = 'SELECT max(revision)::float8 AS revision FROM fact_freeze WHERE server = $1';
    return (await this.unit.query<{ revision: number | null }>(sql, [server]))[0]?.revision ?? 0;
  }

  revisedSince(server: string, revision: number): Promise<RevisedOverlay[]> {
    return this.unit.query(
      `SELECT ${OVERLAY}, cancelled, revision::float8 FROM fact_freeze
       WHERE server = $1 AND (revision > $2::bigint OR revision IS NULL)`,
      [server, revision],
    );
  }

  /**
   * The other targets of the same store and date, whose facts this one must leave alone. No other target can take
   * more facts until the transaction ends.
   */
  async lockRivals(own: Pick<Overlay, 'id' | 'server' | 'store' | 'asOfDate'>): Promise<Overlay[]> {
    await this.unit.lock(`frozen-facts:${own.server}`);
    return (await this.onDates(own.server, own.store, [own.asOfDate])).filter(({ id }) => id !== own.id);
  }

  async save(freeze: Freeze, referenceState: FactPart[]): Promise<void> {
    const insert = this.unit.writer(FreezeEntity).createQueryBuilder().insert();
    await insert
      .values({ ...freeze, referenceState, revision: null })
      .orUpdate(REFROZEN, ['id'])
      .execute();
    this.numberAtCommit([freeze.id]);
  }

  async update(id: string, change: Partial<Freeze>): Promise<void> {
    await this.unit.writer(FreezeEntity).update({ id }, { ...change, revision: null });
    this.numberAtCommit([id]);
  }

  async referenceState(id: string): Promise<FactPart[]> {
    const select = { id: true, referenceState: true };
    return (await this.unit.reader(FreezeEntity).findOneOrFail({ select, where: { id } })).referenceState;
  }

  async setStatus(statuses: readonly TargetStatus[]): Promise<void> {
    const written = await this.unit.execute<{ id: string }>(
      `UPDATE fact_freeze SET status = given.status, approved = given.approved, revision = NULL
       FROM jsonb_to_recordset($1) AS given (id text, status text, approved boolean)
       WHERE fact_freeze.id = given.id AND (fact_freeze.status, fact_freeze.approved) <> (given.status, given.approved)
       RETURNING fact_freeze.id`,
      [JSON.stringify(statuses.map(({ id, status, approved }) => ({ id, status, approved })))],
    );
    this.numberAtCommit(written.map(({ id }) => id));
  }

  async addSeal(seal: SealEntity): Promise<void> {
    await this.unit.writer(SealEntity).insert(seal);
  }

  seals(targetId: string): Promise<SealEntity[]> {
    return this.unit.reader(SealEntity).findBy({ targetId });
  }

  /** Each write clears the revisions of its rows, and they get the next one at the commit. */
  private numberAtCommit(ids: readonly string[]): void {
    if (ids.length > 0) this.unit.gather(this, ids, (all) => this.number(all));
  }

  /** The counter's row stays locked until the commit, so revisions become visible in their order. */
  private async number(ids: readonly string[]): Promise<void> {
    await this.unit.execute(
      `WITH counted AS (
         INSERT INTO fact_freeze_revision AS last (revision) VALUES (2)
         ON CONFLICT (only_row) DO UPDATE SET revision = last.revision + 1 RETURNING revision)
       UPDATE fact_freeze SET revision = counted.revision FROM counted WHERE id = ANY($1)`,
      [ids],
    );
  }
}
