import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { AuditTrail, changesBetween } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import { processVariables } from '../definitions/workflow-variables.js';
import { SignOffSettings } from '../sign-off-settings.js';
import { TASK } from '../subjects.js';
import { TaskEventsService } from '../task-core/task-events.service.js';
import type { SignOffTask } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';
import type { TaskPlan, TaskTerms } from './task-plan.js';

export const CALENDAR_CHANGED = 'CALENDAR_CHANGED';

/** Carries a plan out: the tasks' rows, their processes and their audit entries. */
@Injectable()
export class TaskWriterService {
  constructor(
    private readonly tasks: TasksRepository,
    private readonly workflows: Workflows,
    private readonly audit: AuditTrail,
    private readonly events: TaskEventsService,
    private readonly settings: SignOffSettings,
  ) {}

  async add(tasks: readonly TaskTerms[], caller: Caller): Promise<void> {
    await this.store(
      tasks.map((terms) => ({ ...terms, id: randomUUID() })),
      'CREATED',
      caller,
    );
  }

  async store(tasks: Readonly<TaskPlan['change']>, action: string, caller: Caller): Promise<void> {
    if (tasks.length === 0) return;
    await this.tasks.upsert(tasks);
    const targets = tasks.map(({ id, workflowType, workflowVariables }) => ({
      id,
      process: this.settings.workflowTypes[workflowType] as string,
      variables: processVariables(workflowVariables),
    }));
    await this.workflows.start(TASK, targets, { caller, action });
    this.record(tasks, action, caller);
  }

  async remove(tasks: readonly SignOffTask[], caller: Caller): Promise<void> {
    if (tasks.length === 0) return;
    const ids = tasks.map(({ id }) => id);
    await this.workflows.remove(TASK, ids);
    await this.tasks.remove(ids);
    this.record(tasks, 'REMOVED', caller);
    await this.events.removed();
  }

  private record(tasks: Readonly<TaskPlan['change']>, action: string, caller: Caller): void {
    this.audit.record(
      tasks.map(({ id, definitionId, name, asOfDate, scope, dueAt }) => {
        const due = action === CALENDAR_CHANGED && { dueAt: dueAt?.toISOString() };
        const terms = { definitionId, name, asOfDate, scope, ...due };
        const changes =
          action === 'REMOVED' ? changesBetween(terms, undefined) : changesBetween(undefined, terms);
        return { objectType: TASK, objectId: id, action, user: caller.name, changes };
      }),
    );
  }
}
