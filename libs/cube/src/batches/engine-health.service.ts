import { Injectable, Logger, type OnApplicationBootstrap, type OnModuleInit } from '@nestjs/common';
import { HealthService, messageOf, UnavailableProblem, UnitOfWork } from 'countersign/platform/internal';
import type { BatchId } from '../engine/fact-engine.js';
import { FactEngines } from '../engine/fact-engines.js';
import { Catalogue } from '../model/catalogue.js';
import { FactBatchRepository } from './fact-batch.repository.js';

/** An engine is up if it answers and holds every batch that counts. One that came back empty answers too. */
@Injectable()
export class EngineHealthService implements OnModuleInit, OnApplicationBootstrap {
  private readonly logger = new Logger('Engines');
  /** By server, why it was last found down, so that the log gives each reason once. */
  private readonly reasons = new Map<string, string>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly engines: FactEngines,
    private readonly unit: UnitOfWork,
    private readonly repository: FactBatchRepository,
    private readonly health: HealthService,
  ) {}

  onModuleInit(): void {
    for (const { name } of this.catalogue.servers)
      this.health.register(`server:${name}`, () => this.probe(name), { essential: false });
  }

  /** Lost facts are in the log from the start. An engine on another machine is not waited for. */
  async onApplicationBootstrap(): Promise<void> {
    const local = this.catalogue.servers.filter(({ clickHouse }) => !clickHouse);
    await Promise.allSettled(local.map(({ name }) => this.probe(name)));
  }

  private async probe(server: string): Promise<void> {
    try {
      await this.engines.of(server).ping();
      await this.checkBatches(server);
      this.reasons.delete(server);
    } catch (error) {
      const reason = messageOf(error);
      if (this.reasons.get(server) !== reason) this.logger.error(`The server ${server} is down: ${reason}`);
      this.reasons.set(server, reason);
      throw error;
    }
  }

  private async checkBatches(server: string): Promise<void> {
    const current = await this.currentBatches(server);
    const lacking = new Set(await this.engines.of(server).lacking(current));
    if (lacking.size === 0) return;
    // A batch may have been superseded and swept up between the two questions.
    const lost = (await this.currentBatches(server)).filter((id) => lacking.has(id));
    if (lost.length === 0) return;
    throw new UnavailableProblem(
      `Its engine lacks ${lost.length} of the ${current.length} batches of facts that were stored. ` +
        'Restore a backup, or load those facts again.',
    );
  }

  private currentBatches(server: string): Promise<BatchId[]> {
    return this.unit.onSidePool(() => this.repository.currentIds(server));
  }
}
