import { Module, type OnApplicationBootstrap } from '@nestjs/common';
import { SecurityModule } from 'countersign/security/internal';
import { NotificationsModule } from 'countersign/notifications/internal';
import { Clock, type Library, StartupError, UnitOfWork } from 'countersign/platform/internal';
import { ProcessCatalog } from './definitions/process-catalog.js';
import { readProcesses } from './definitions/process-files.js';
import { unknownDelegates } from './definitions/unknown-delegates.js';
import { SubjectTypes } from './extensions/subject-types.js';
import { WorkflowDelegates } from './extensions/workflow-delegates.js';
import { WorkflowListeners } from './extensions/workflow-listeners.js';
import { CandidateGroups } from './forms/candidate-groups.js';
import { ApprovalGuard } from './four-eyes/approval-guard.js';
import { ProcessesController } from './http/processes.controller.js';
import { TaskMail } from './mail/task-mail.js';
import { BackgroundSteps } from './runtime/background-steps.js';
import { Buttons } from './runtime/buttons.js';
import { CommandRunner } from './runtime/command-runner.js';
import { StepEffects } from './runtime/step-effects.js';
import { Stepping } from './runtime/stepping.js';
import { WorkflowCommands } from './runtime/workflow-commands.js';
import { WorkflowRuntime } from './runtime/workflow-runtime.js';
import { Workflows } from './runtime/workflows.js';
import { HistoryStore } from './storage/history-store.js';
import { InstanceStore } from './storage/instance-store.js';
import { workflowMigrations } from './storage/workflow-migrations.js';
import { WorkflowSettings } from './workflow-settings.js';

const registries = [SubjectTypes, WorkflowDelegates, WorkflowListeners];

@Module({
  imports: [SecurityModule, NotificationsModule],
  controllers: [ProcessesController],
  providers: [
    ...registries,
    { provide: Workflows, useClass: WorkflowRuntime },
    {
      provide: ProcessCatalog,
      inject: [WorkflowSettings, UnitOfWork, Clock],
      useFactory: (...needs: Parameters<typeof ProcessCatalog.open>) => ProcessCatalog.open(...needs),
    },
    ApprovalGuard,
    BackgroundSteps,
    Buttons,
    CandidateGroups,
    CommandRunner,
    HistoryStore,
    InstanceStore,
    StepEffects,
    Stepping,
    TaskMail,
    WorkflowCommands,
  ],
  exports: [...registries, Workflows, ProcessCatalog, CandidateGroups, WorkflowCommands],
})
export class WorkflowModule implements OnApplicationBootstrap {
  constructor(
    private readonly catalog: ProcessCatalog,
    private readonly delegates: WorkflowDelegates,
  ) {}

  onApplicationBootstrap(): void {
    const faults = unknownDelegates(this.catalog.list(), this.delegates);
    if (faults.length > 0) throw new StartupError(faults);
  }
}

export const workflowLibrary: Library = {
  name: 'workflow',
  module: WorkflowModule,
  settings: [WorkflowSettings],
  migrations: workflowMigrations,
  check: (configuration) => readProcesses(configuration).then(() => []),
};
