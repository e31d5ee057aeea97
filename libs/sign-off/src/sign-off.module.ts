import { Module } from '@nestjs/common';
import { AdjustingModule } from './adjusting/adjusting.module.js';
import { ApprovalModule } from './approval/approval.module.js';
import { DefinitionsModule } from './definitions/definitions.module.js';
import { DriftModule } from './drift/drift.module.js';
import { EvidenceModule } from './evidence/evidence.module.js';
import { ClosedTasksModule } from './periods/closed-tasks.module.js';
import { PlanningModule } from './planning/planning.module.js';
import { ReviewModule } from './review/review.module.js';
import { ServersModule } from './servers/servers.module.js';
import { TasksModule } from './tasks/tasks.module.js';

/** Import it to inject `SignOffDefinitionsService`, `SignOffTasksService` and `TaskAdjustmentsService`. */
@Module({
  imports: [
    DefinitionsModule,
    PlanningModule,
    TasksModule,
    AdjustingModule,
    ReviewModule,
    ApprovalModule,
    EvidenceModule,
    DriftModule,
    ServersModule,
    ClosedTasksModule,
  ],
  exports: [DefinitionsModule, TasksModule, AdjustingModule, ReviewModule, ApprovalModule, ServersModule],
})
export class SignOffModule {}
