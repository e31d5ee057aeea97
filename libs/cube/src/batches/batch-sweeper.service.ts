import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  BackupsService,
  groupBy,
  HandlesJob,
  JobSchedulesService,
  UnitOfWork,
} from 'countersign/platform/internal';
import { FactEngines } from '../engine/fact-engines.js';
import { Catalogue } from '../model/catalogue.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { FactBatchRepository } from './fact-batch.repository.js';

const SWEEP_JOB = 'sweep-batches';

/** Removes the batches that nothing can need: those whose lease ran out, and those superseded long enough ago. */
@Injectable()
export class BatchSweeperService implements OnModuleInit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly engines: FactEngines,
    private readonly catalogue: Catalogue,
    private readonly repository: FactBatchRepository,
    private readonly schedules: JobSchedulesService,
    private readonly settings: CubeSettings,
    private readonly backups: BackupsService,
  ) {}

  onModuleInit(): void {
    if (this.catalogue.servers.length > 0) this.schedules.add(SWEEP_JOB, this.settings.batches.sweep);
  }

  /** A server that is down keeps its batches until the next sweep. So do all while a backup is under way. */
  @HandlesJob(SWEEP_JOB, { maxAttempts: 1, concurrency: 1 })
  async sweep(): Promise<{ swept: number }> {
    await this.unit.run(() => this.repository.markDueAsSwept());
    let swept = 0;
    for (const { name } of this.catalogue.servers)
      if (await this.engines.ping(name)) swept += await this.remove(name);
    return { swept };
  }

  private async remove(server: string): Promise<number> {
    const condemned = await this.repository.findSwept(server);
    if (await this.backups.isUnderWay()) return 0;
    for (const [table, batches] of groupBy(condemned, (batch) => batch.table)) {
      const ids = batches.map(({ id }) => id);
      await this.engines.of(server).dropBatches(table, ids);
      await this.unit.run(() => this.repository.delete(ids));
    }
    return condemned.length;
  }
}
