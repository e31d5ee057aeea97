import { Module } from '@nestjs/common';
import { DefinitionsModule } from '../definitions/definitions.module.js';
import { ProcessGroupsService } from './process-groups.service.js';
import { RunningProcessesRepository } from './running-processes.repository.js';

@Module({
  imports: [DefinitionsModule],
  providers: [ProcessGroupsService, RunningProcessesRepository],
  exports: [ProcessGroupsService],
})
export class ProcessGroupsModule {}
