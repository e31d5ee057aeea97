import { Module } from '@nestjs/common';
import { FilesModule } from 'countersign/files/internal';
import { SecurityModule } from 'countersign/security/internal';
import { AuditModule } from 'countersign/audit/internal';
import { NotificationsModule } from 'countersign/notifications/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { CalendarModule } from 'countersign/calendar/internal';
import { CubeModule } from 'countersign/cube/internal';
import type { Library } from 'countersign/platform/internal';
import { rejectionsMigration } from './approvals/rejections.migration.js';
import { checkLimitsSettings } from './check-limits-settings.js';
import { definitionParts } from './definition-parts.js';
import { evaluationParts } from './evaluation/evaluation-parts.js';
import { LimitsSettings } from './limits-settings.js';
import { limitsMigration } from './limits.migration.js';
import { formerScopesMigration } from './permissions/former-scopes.migration.js';
import { formerValuesMigration } from './uploads/former-values.migration.js';

@Module({
  imports: [
    FilesModule,
    SecurityModule,
    AuditModule,
    NotificationsModule,
    WorkflowModule,
    CubeModule,
    CalendarModule,
  ],
  providers: [...definitionParts.providers, ...evaluationParts.providers],
  controllers: [...definitionParts.controllers, ...evaluationParts.controllers],
  exports: [CalendarModule, ...definitionParts.exports, ...evaluationParts.exports],
})
export class LimitsModule {}

export const limitsLibrary: Library = {
  name: 'limits',
  module: LimitsModule,
  defaults: [...definitionParts.defaults, ...evaluationParts.defaults],
  settings: [LimitsSettings, ...evaluationParts.settings],
  migrations: [
    limitsMigration,
    formerScopesMigration,
    ...evaluationParts.migrations,
    rejectionsMigration,
    formerValuesMigration,
  ],
  check: checkLimitsSettings,
};
