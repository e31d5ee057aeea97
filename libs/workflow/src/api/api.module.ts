import { Module } from '@nestjs/common';
import { SecurityModule } from 'countersign/security/internal';
import { Workflows } from '../contract/workflows.js';
import { DefinitionsModule } from '../definitions/definitions.module.js';
import { DelegationsModule } from '../delegations/delegations.module.js';
import { ExtensionsModule } from '../extensions/extensions.module.js';
import { InstancesModule } from '../instances/instances.module.js';
import { RuntimeModule } from '../runtime/runtime.module.js';
import { ActionsService } from './actions.service.js';
import { ButtonsService } from './buttons.service.js';
import { CandidateGroupsService } from './candidate-groups.service.js';
import { CapacitiesService } from './capacities.service.js';
import { EditorsService } from './editors.service.js';
import { WorkflowsService } from './workflows.service.js';

const exported = [ActionsService, CandidateGroupsService, EditorsService, WorkflowsService];

/** What the owners of objects, and their routes, call. */
@Module({
  imports: [
    DefinitionsModule,
    DelegationsModule,
    ExtensionsModule,
    InstancesModule,
    RuntimeModule,
    SecurityModule,
  ],
  providers: [
    ...exported,
    ButtonsService,
    CapacitiesService,
    { provide: Workflows, useExisting: WorkflowsService },
  ],
  exports: [...exported, Workflows],
})
export class ApiModule {}
