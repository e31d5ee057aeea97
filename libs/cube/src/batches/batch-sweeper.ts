import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Backups, Clock, groupBy, Jobs, JobSchedules, UnitOfWork } from 'countersign/platform/internal';
import type { BatchId } from '../engine/fact-engine.js';
import { FactEngines } from '../engine/fact-engines.js';
import { Catalogue } from '../model/catalogue.js';
import { CubeSettings } from '../settings/cube-settings.js';

const SWEEP_JOB = 'sweep-batches';
const UNPINNED = 'NOT EXISTS (SELECT 1 FROM fact_batch_pin WHERE batch_id = fact_batch.id)';

/** Removes the batches that nothing can need: those whose lease ran out, and those superseded long enough ago. */
@Injectable()
export class BatchSweeper implements OnModuleInit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly engines: FactEngines,
    private readonly catalogue: Catalogue,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly schedules: JobSchedules,
    private readonly settings: CubeSettings,
    private readonly backups: Backups,
  ) {}

  onModuleInit(): void {
    this.jobs.handle(SWEEP_JOB, { run: () => this.sweep(), maxAttempts: 1, concurrency: 1 });
    if (this.catalogue.servers.length > 0) this.schedules.add(SWEEP_JOB, this.settings.batches.sweep);
  }

  /** A server that is down keeps its batches until the next sweep. So do all while a backup is under way. */
  async sweep(): Promise<{ swept: number }> {
    await this.condemn();
    let swept = 0;
    for (const { name } of this.catalogue.servers)
      if (await this.engines.ping(name)) swept += await this.remove(name);
    return { swept };
  }

  private condemn(): Promise<void> {
    return this.unit.run(async () => {
      const due = await this.unit.query<{ id: BatchId }>(
        `SELECT id FROM fact_batch WHERE sweep_after <= $1 AND ${UNPINNED} FOR UPDATE SKIP LOCKED`,
        [this.clock.now()],
      );
      // Pins are looked at again under the locks, since one may have committed while they were being taken.
      await this.unit.query(`UPDATE fact_batch SET state = 'SWEPT' WHERE id = ANY($1) AND ${UNPINNED}`, [
        due.map(({ id }) => id),
      ]);
    });
  }

  private async remove(server: string): Promise<number> {
    const condemned = await this.unit.query<{ id: BatchId; table: string }>(
      `SELECT id, table_name AS "table" FROM fact_batch WHERE state = 'SWEPT' AND sweep_after IS NOT NULL AND server = $1`,
      [server],
    );
    if (await this.backups.isUnderWay()) return 0;
    for (const [table, batches] of groupBy(condemned, (batch) => batch.table)) {
      const ids = batches.map(({ id }) => id);
      await this.engines.of(server).dropBatches(table, ids);
      await this.unit.query('DELETE FROM fact_batch WHERE id = ANY($1)', [ids]);
    }
    return condemned.length;
  }
}
