import { Injectable } from '@nestjs/common';
import type { BatchId } from 'countersign/cube/internal';
import { type BusinessDate, ConflictProblem, UnitOfWork } from 'countersign/platform/internal';
import type { OverlayBatches } from '../overlays/overlay-tables.js';
import type { AdjustmentTarget, TargetStatus } from './adjustment-target.js';
import type { FreezeSummary } from './freeze-figures.js';

/** A frozen target, as views read it. */
export interface Overlay extends AdjustmentTarget, TargetStatus, OverlayBatches {
  readonly store: string;
  /** The change batches that bring facts of their own, which then count nowhere else. */
  readonly claimingBatches: readonly BatchId[];
  /** A digest of the live facts that it was taken from. */
  readonly basis: string;
  /** The same, of those facts before the date's upserts and deletions. */
  readonly origin: string;
}

export interface Freeze extends Overlay {
  readonly summary: FreezeSummary;
  /** It holds its facts no more, and counts in no view but its own. */
  readonly cancelled: boolean;
}

/** An overlay as one commit left it. The revision is null if the current transaction has changed it. */
export interface RevisedOverlay extends Overlay {
  readonly cancelled: boolean;
  readonly revision: number | null;
}

const OVERLAY = `id, name, series_id AS "seriesId", server, cube, store, as_of_date AS "asOfDate", scope, status,
  approved, frozen_batch AS "frozenBatch", change_batches AS "changeBatches",
  claiming_batches AS "claimingBatches", basis, origin`;

@Injectable()
export class FreezeRecords {
  constructor(private readonly unit: UnitOfWork) {}

  byIds(ids: readonly string[]): Promise<Freeze[]> {
    return this.unit.query(`SELECT ${OVERLAY}, summary, cancelled FROM fact_freeze WHERE id = ANY($1)`, [
      ids,
    ]);
  }

  /** Holds the row until the transaction ends. */
  async lockIfFrozen(id: string): Promise<Freeze | undefined> {
    const sql = `SELECT ${OVERLAY}, summary, cancelled FROM fact_freeze WHERE id = $1 FOR NO KEY UPDATE`;
    return (await this.unit.query<Freeze>(sql, [id]))[0];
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

  async save(freeze: Freeze, referenceState: unknown): Promise<void> {
    await this.revise(
      `INSERT INTO fact_freeze (id, name, series_id, server, cube, store, as_of_date, scope, status, approved,
         frozen_batch, change_batches, claiming_batches, basis, reference_state, summary, origin)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, false, $10, '{}', '{}', $11, $12, $13, $14)
       ON CONFLICT (id) DO UPDATE SET name = $2, scope = $8, status = $9, approved = false, frozen_batch = $10,
         change_batches = '{}', claiming_batches = '{}', basis = $11, reference_state = $12, summary = $13,
         origin = $14, revision = NULL`,
      [
        ...[
          freeze.id,
          freeze.name,
          freeze.seriesId,
          freeze.server,
          freeze.cube,
          freeze.store,
          freeze.asOfDate,
        ],
        ...[freeze.scope, freeze.status, freeze.frozenBatch, freeze.basis],
        ...[JSON.stringify(referenceState), JSON.stringify(freeze.summary), freeze.origin],
      ],
    );
  }

  async saveChanges({ id, changeBatches, claimingBatches, summary }: Freeze): Promise<void> {
    await this.revise(
      'UPDATE fact_freeze SET change_batches = $2, claiming_batches = $3, summary = $4, revision = NULL WHERE id = $1',
      [id, changeBatches, claimingBatches, JSON.stringify(summary)],
    );
  }

  async referenceState(id: string): Promise<unknown> {
    const [row] = await this.unit.query('SELECT reference_state FROM fact_freeze WHERE id = $1', [id]);
    return row?.reference_state;
  }

  async setStatus(statuses: readonly TargetStatus[]): Promise<void> {
    await this.revise(
      `UPDATE fact_freeze SET status = given.status, approved = given.approved, revision = NULL
       FROM jsonb_to_recordset($1) AS given (id text, status text, approved boolean)
       WHERE fact_freeze.id = given.id AND (fact_freeze.status, fact_freeze.approved) <> (given.status, given.approved)`,
      [JSON.stringify(statuses.map(({ id, status, approved }) => ({ id, status, approved })))],
    );
  }

  cancel(id: string): Promise<void> {
    return this.revise('UPDATE fact_freeze SET cancelled = true, revision = NULL WHERE id = $1', [id]);
  }

  /** Runs a statement that clears the revisions of the rows it writes, and numbers those rows at the commit. */
  private revise(statement: string, parameters: readonly unknown[]): Promise<void> {
    return this.unit.run(async () => {
      const written = await this.unit.query<{ id: string }>(
        `${statement} RETURNING fact_freeze.id`,
        parameters,
      );
      if (written.length > 0)
        this.unit.gather(
          this,
          written.map(({ id }) => id),
          (ids) => this.number(ids),
        );
    });
  }

  /** The counter's row stays locked until the commit, so revisions become visible in their order. */
  private async number(ids: readonly string[]): Promise<void> {
    await this.unit.query(
      `WITH counted AS (
         INSERT INTO fact_freeze_revision AS last (revision) VALUES (2)
         ON CONFLICT (only_row) DO UPDATE SET revision = last.revision + 1 RETURNING revision)
       UPDATE fact_freeze SET revision = counted.revision FROM counted WHERE id = ANY($1)`,
      [ids],
    );
  }
}
