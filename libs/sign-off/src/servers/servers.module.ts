import { Module } from '@nestjs/common';
import { AdjustmentsModule } from 'countersign/adjustments/internal';
import { CubeModule } from 'countersign/cube/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { EvidenceModule } from '../evidence/evidence.module.js';
import { TaskCoreModule } from '../task-core/task-core.module.js';
import { OutagesRepository } from './outages.repository.js';
import { ServerPollingService } from './server-polling.service.js';
import { ServerSignalsService } from './server-signals.service.js';
import { SignOffServersController } from './servers.controller.js';

/** Watches each server's engine, and takes its tasks through an outage. */
@Module({
  imports: [WorkflowModule, CubeModule, AdjustmentsModule, TaskCoreModule, EvidenceModule],
  controllers: [SignOffServersController],
  providers: [OutagesRepository, ServerPollingService, ServerSignalsService],
  exports: [ServerPollingService],
})
export class ServersModule {}
