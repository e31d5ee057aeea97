import type { Library } from 'countersign/platform/internal';
import { checkProcesses } from './check-processes.js';
import { definitionCalendarsMigration } from './definitions/definition-calendars.migration.js';
import {
  DefaultSignOffDefinitionConstraint,
  SignOffDefinitionConstraint,
} from './definitions/definition-constraint.js';
import {
  DefaultSignOffDefinitionValidationErrorHandler,
  SignOffDefinitionValidationErrorHandler,
} from './definitions/definition-error-handler.js';
import {
  DefaultSignOffDefinitionService,
  SignOffDefinitionService,
} from './definitions/definition-storage.service.js';
import {
  DefaultSignOffDefinitionValidator,
  SignOffDefinitionValidator,
} from './definitions/definition-validator.js';
import { DefinitionEntity } from './definitions/definition.entity.js';
import { ApprovalEntity } from './evidence/approval.entity.js';
import { DefaultKpiSource, KpiSource } from './kpis/kpi-source.js';
import { SignOffSettings } from './sign-off-settings.js';
import { cancelledTasksMigration, signOffMigration } from './sign-off.migration.js';
import { SignOffModule } from './sign-off.module.js';
import { taskWaiversMigration } from './task-core/task-waivers.migration.js';
import { TaskEntity } from './task-core/task.entity.js';

export const signOffLibrary: Library = {
  name: 'sign-off',
  module: SignOffModule,
  defaults: [
    { token: SignOffDefinitionValidator, useClass: DefaultSignOffDefinitionValidator },
    { token: SignOffDefinitionConstraint, useClass: DefaultSignOffDefinitionConstraint },
    { token: SignOffDefinitionService, useClass: DefaultSignOffDefinitionService },
    {
      token: SignOffDefinitionValidationErrorHandler,
      useClass: DefaultSignOffDefinitionValidationErrorHandler,
    },
    { token: KpiSource, useClass: DefaultKpiSource },
  ],
  settings: [SignOffSettings],
  migrations: [signOffMigration, cancelledTasksMigration, definitionCalendarsMigration, taskWaiversMigration],
  entities: [DefinitionEntity, TaskEntity, ApprovalEntity],
  check: checkProcesses,
};
