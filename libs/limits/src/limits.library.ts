import { DefaultValidationErrorHandler, type Library } from 'countersign/platform/internal';
import { DefaultLimitValidator } from './definitions/checks/default-limit-validator.js';
import { LimitValidationErrorHandler, LimitValidator } from './definitions/checks/limit-validator.js';
import { LimitEntity } from './definitions/inventory/limit.entity.js';
import { StructureEntity } from './definitions/inventory/structure.entity.js';
import { DefaultLimitStructureValidator } from './definitions/structures/default-structure-validator.js';
import {
  LimitStructureValidationErrorHandler,
  LimitStructureValidator,
} from './definitions/structures/structure-validator.js';
import { EvaluationPartEntity } from './evaluation/results/evaluation-part.entity.js';
import { EvaluationEntity } from './evaluation/results/evaluation.entity.js';
import { DefaultEvaluationWarnings, EvaluationWarnings } from './evaluation/runs/evaluation-warnings.js';
import { StructureProgressEntity } from './evaluation/runs/structure-progress.entity.js';
import { BreachRunEntity } from './incidents/breach-run.entity.js';
import { IncidentAttachmentEntity } from './incidents/incident-attachment.entity.js';
import {
  DefaultIncidentValidationErrorHandler,
  DefaultIncidentValidator,
  IncidentValidationErrorHandler,
  IncidentValidator,
} from './incidents/incident-validator.js';
import { IncidentEntity } from './incidents/incident.entity.js';
import { LimitsModule } from './limits.module.js';
import { evaluationMigration } from './migrations/evaluation.migration.js';
import { formerScopesMigration } from './migrations/former-scopes.migration.js';
import { formerValuesMigration } from './migrations/former-values.migration.js';
import { inputChangesMigration } from './migrations/input-changes.migration.js';
import { limitVersionsMigration } from './migrations/limit-versions.migration.js';
import { limitsMigration } from './migrations/limits.migration.js';
import { rejectionsMigration } from './migrations/rejections.migration.js';
import { resultMigrations } from './migrations/result-migrations.js';
import { scopeReadingMigration } from './migrations/scope-reading.migration.js';
import { DefaultUtilizationCalculator, UtilizationCalculator } from './rules/utilization-calculator.js';
import { checkLimitsSettings } from './settings/check-limits-settings.js';
import { EvaluationSettings } from './settings/evaluation-settings.js';
import { IncidentSettings } from './settings/incident-settings.js';
import { LimitsSettings } from './settings/limits-settings.js';
import { PreTradeSettings } from './settings/pre-trade-settings.js';

export const limitsLibrary: Library = {
  name: 'limits',
  module: LimitsModule,
  defaults: [
    { token: LimitStructureValidator, useClass: DefaultLimitStructureValidator },
    { token: LimitValidator, useClass: DefaultLimitValidator },
    { token: LimitStructureValidationErrorHandler, useClass: DefaultValidationErrorHandler },
    { token: LimitValidationErrorHandler, useClass: DefaultValidationErrorHandler },
    { token: UtilizationCalculator, useClass: DefaultUtilizationCalculator },
    { token: IncidentValidator, useClass: DefaultIncidentValidator },
    { token: IncidentValidationErrorHandler, useClass: DefaultIncidentValidationErrorHandler },
    { token: EvaluationWarnings, useClass: DefaultEvaluationWarnings },
  ],
  settings: [LimitsSettings, EvaluationSettings, IncidentSettings, PreTradeSettings],
  migrations: [
    limitsMigration,
    formerScopesMigration,
    evaluationMigration,
    inputChangesMigration,
    rejectionsMigration,
    formerValuesMigration,
    limitVersionsMigration,
    scopeReadingMigration,
    ...resultMigrations,
  ],
  entities: [
    StructureEntity,
    LimitEntity,
    StructureProgressEntity,
    EvaluationEntity,
    EvaluationPartEntity,
    IncidentEntity,
    BreachRunEntity,
    IncidentAttachmentEntity,
  ],
  check: checkLimitsSettings,
};
