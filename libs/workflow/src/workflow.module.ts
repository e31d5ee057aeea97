import { Module, type OnApplicationBootstrap } from '@nestjs/common';
import { StartupError } from 'countersign/platform/internal';
import { ApiModule } from './api/api.module.js';
import { DefinitionsModule } from './definitions/definitions.module.js';
import { ProcessCatalogService } from './definitions/process-catalog.service.js';
import { DelegationsModule } from './delegations/delegations.module.js';
import { ExtensionsModule } from './extensions/extensions.module.js';
import { unknownDelegates } from './extensions/unknown-delegates.js';
import { WorkflowDelegates } from './extensions/workflow-delegates.js';

const modules = [DefinitionsModule, DelegationsModule, ExtensionsModule, ApiModule];

@Module({ imports: modules, exports: modules })
export class WorkflowModule implements OnApplicationBootstrap {
  constructor(
    private readonly catalog: ProcessCatalogService,
    private readonly delegates: WorkflowDelegates,
  ) {}

  onApplicationBootstrap(): void {
    const faults = unknownDelegates(this.catalog.list(), this.delegates);
    if (faults.length > 0) throw new StartupError(faults);
  }
}
