import { Module } from '@nestjs/common';
import { FilesModule } from 'countersign/files/internal';
import { SecurityModule } from 'countersign/security/internal';
import { AuditModule } from 'countersign/audit/internal';
import { NotificationsModule } from 'countersign/notifications/internal';
import { WorkflowModule, workflowRoutes } from 'countersign/workflow/internal';
import { CubeModule } from 'countersign/cube/internal';
import { AdjustmentsModule } from 'countersign/adjustments/internal';
import type { Library } from 'countersign/platform/internal';
import { ScopeVisibility } from './access/scope-visibility.js';
import { TaskAdjustmentsController } from './adjusting/task-adjustments.controller.js';
import { TaskAdjustments } from './adjusting/task-adjustments.js';
import { checkProcesses } from './check-processes.js';
import {
  DefaultSignOffDefinitionConstraint,
  SignOffDefinitionConstraint,
} from './definitions/definition-constraint.js';
import { DefinitionDoubts } from './definitions/definition-doubts.js';
import { DefinitionImport } from './definitions/definition-import.js';
import { DefinitionRecords } from './definitions/definition-records.js';
import {
  DefaultSignOffDefinitionService,
  SignOffDefinitionService,
} from './definitions/definition-service.js';
import {
  DefaultSignOffDefinitionValidator,
  SignOffDefinitionValidator,
} from './definitions/definition-validator.js';
import { DefinitionWorkflow } from './definitions/definition-workflow.js';
import { DEFINITION, DefinitionAnswer } from './definitions/definition.js';
import { SignOffDefinitionsController } from './definitions/definitions.controller.js';
import { GroupFaults } from './definitions/group-faults.js';
import { SignOffDefinitions } from './definitions/sign-off-definitions.js';
import { DriftWatch } from './drift/drift-watch.js';
import { Approvals } from './evidence/approvals.js';
import { EvidenceExports } from './evidence/evidence-exports.js';
import { EvidenceFiles } from './evidence/evidence-files.js';
import { EvidenceController } from './evidence/evidence.controller.js';
import { DefaultKpiSource, KpiSource } from './kpis/kpi-source.js';
import { KpiStep } from './kpis/kpi-step.js';
import { TaskReviews } from './review/task-review.js';
import { ServerPolling } from './servers/server-polling.js';
import { ServerSignals } from './servers/server-signals.js';
import { SignOffServersController } from './servers/servers.controller.js';
import { SignOffSettings } from './sign-off-settings.js';
import { cancelledTasksMigration, signOffMigration } from './sign-off.migration.js';
import { ApprovalChecks } from './tasks/approval-checks.js';
import { ApprovalListeners } from './tasks/approval-listeners.js';
import { DeadlineWatch } from './tasks/deadline-watch.js';
import { FigureErrors } from './tasks/figure-errors.js';
import { SignOffTasks } from './tasks/sign-off-tasks.js';
import { SignOffDays } from './progress/sign-off-days.js';
import { SignOffDaysController } from './progress/days.controller.js';
import { TaskApprovers } from './tasks/task-approvers.js';
import { TaskCancellations } from './tasks/task-cancellations.js';
import { TaskDoubts } from './tasks/task-doubts.js';
import { TaskEvents } from './tasks/task-events.js';
import { TaskMail } from './tasks/task-mail.js';
import { TaskPlanner } from './tasks/task-planner.js';
import { TaskReassignments } from './tasks/task-reassignments.js';
import { TaskRecords } from './tasks/task-records.js';
import { TaskSteps } from './tasks/task-steps.js';
import { TaskUpkeepController } from './tasks/task-upkeep.controller.js';
import { TaskWorkflow } from './tasks/task-workflow.js';
import { TASK, TaskAnswer } from './tasks/task.js';
import { SignOffTasksController } from './tasks/tasks.controller.js';

const exported = [SignOffDefinitions, SignOffTasks, TaskAdjustments, ApprovalListeners, ServerPolling];
const definitions = [DefinitionRecords, DefinitionImport, DefinitionWorkflow, DefinitionDoubts, GroupFaults];
const tasks = [TaskRecords, TaskPlanner, TaskWorkflow, TaskSteps, TaskEvents, TaskMail, TaskReviews, KpiStep];
const checks = [ApprovalChecks, FigureErrors, TaskApprovers, TaskDoubts];
const management = [TaskCancellations, TaskReassignments];
const watches = [DeadlineWatch, DriftWatch, ServerSignals];
const evidence = [Approvals, EvidenceFiles, EvidenceExports];

@Module({
  imports: [
    FilesModule,
    SecurityModule,
    AuditModule,
    NotificationsModule,
    WorkflowModule,
    CubeModule,
    AdjustmentsModule,
  ],
  controllers: [
    SignOffDefinitionsController,
    workflowRoutes({
      path: 'api/v1/sign-off/definitions',
      subjectType: DEFINITION,
      answer: DefinitionAnswer,
      tag: 'Sign-off',
    }),
    SignOffTasksController,
    workflowRoutes({ path: 'api/v1/sign-off/tasks', subjectType: TASK, answer: TaskAnswer, tag: 'Sign-off' }),
    TaskUpkeepController,
    TaskAdjustmentsController,
    EvidenceController,
    SignOffDaysController,
    SignOffServersController,
  ],
  providers: [
    ...exported,
    ScopeVisibility,
    SignOffDays,
    ...definitions,
    ...tasks,
    ...checks,
    ...management,
    ...watches,
    ...evidence,
  ],
  exports: exported,
})
export class SignOffModule {}

export const signOffLibrary: Library = {
  name: 'sign-off',
  module: SignOffModule,
  defaults: [
    { token: SignOffDefinitionValidator, useClass: DefaultSignOffDefinitionValidator },
    { token: SignOffDefinitionConstraint, useClass: DefaultSignOffDefinitionConstraint },
    { token: SignOffDefinitionService, useClass: DefaultSignOffDefinitionService },
    { token: KpiSource, useClass: DefaultKpiSource },
  ],
  settings: [SignOffSettings],
  migrations: [signOffMigration, cancelledTasksMigration],
  check: checkProcesses,
};
