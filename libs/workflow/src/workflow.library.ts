import type { Library } from 'countersign/platform/internal';
import { readProcesses } from './definitions/process-files.js';
import { WorkflowDefinitionEntity } from './definitions/workflow-definition.entity.js';
import { DelegationEntity } from './delegations/delegation.entity.js';
import { WorkflowHistoryEntity } from './instances/workflow-history.entity.js';
import { WorkflowInstanceEntity } from './instances/workflow-instance.entity.js';
import { workflowMigrations } from './workflow-migrations.js';
import { WorkflowSettings } from './workflow-settings.js';
import { WorkflowModule } from './workflow.module.js';

export const workflowLibrary: Library = {
  name: 'workflow',
  module: WorkflowModule,
  settings: [WorkflowSettings],
  migrations: workflowMigrations,
  entities: [DelegationEntity, WorkflowDefinitionEntity, WorkflowHistoryEntity, WorkflowInstanceEntity],
  check: (configuration) => readProcesses(configuration).then(() => []),
};
