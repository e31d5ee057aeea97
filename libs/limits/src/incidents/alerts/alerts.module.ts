import { Module } from '@nestjs/common';
import { NotificationsModule } from 'countersign/notifications/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { PermissionsModule } from '../../definitions/permissions/permissions.module.js';
import { ResultsModule } from '../../evaluation/results/results.module.js';
import { AlertsRepository } from './alerts.repository.js';
import { DigestMailJob } from './digest-mail.job.js';
import { ErrorAlertsService } from './error-alerts.service.js';

/** Gathers breaches, escalations and errors into one mail for each recipient. */
@Module({
  imports: [ResultsModule, NotificationsModule, WorkflowModule, PermissionsModule],
  providers: [AlertsRepository, ErrorAlertsService, DigestMailJob],
  exports: [AlertsRepository, ErrorAlertsService],
})
export class AlertsModule {}
