import { Injectable } from '@nestjs/common';
import type { Notice } from 'countersign/notifications/internal';
import { AuditTrail, changesBetween, HandlesJob } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { TASK } from '../subjects.js';
import { TaskEventsService } from '../task-core/task-events.service.js';
import { TaskMailService } from '../task-core/task-mail.service.js';
import { type SignOffTask, titleOf } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';

/** Tells a late task's reviewers and approvers, once. */
@Injectable()
export class LateTasksJob {
  constructor(
    private readonly tasks: TasksRepository,
    private readonly mail: TaskMailService,
    private readonly events: TaskEventsService,
    private readonly audit: AuditTrail,
  ) {}

  @HandlesJob('escalate-late-sign-off-tasks', { transactional: true, schedule: '* * * * *' })
  async escalate(): Promise<void> {
    const late = await this.tasks.escalateLate();
    if (late.length === 0) return;
    await this.mail.send(late, ['reviewers', 'approvers'], lateNotice);
    await this.events.changed(late.map(({ id }) => id));
    const entry = { objectType: TASK, action: 'ESCALATED', user: SYSTEM_CALLER.name };
    this.audit.record(
      late.map(({ id }) => ({
        ...entry,
        objectId: id,
        changes: changesBetween({ late: false }, { late: true }),
      })),
    );
  }
}

function lateNotice(tasks: readonly SignOffTask[]): Notice {
  const [first, ...others] = tasks as [SignOffTask, ...SignOffTask[]];
  return {
    kind: 'sign-off-late',
    subject:
      others.length === 0 ? `Sign-off is late: ${titleOf(first)}` : `${tasks.length} sign-off tasks are late`,
    paragraphs: ['The deadline has passed, and there is no approval yet.'],
    table: {
      columns: ['Task', 'Date', 'Status', 'Due (UTC)'],
      rows: tasks.map(({ name, asOfDate, status, dueAt }) => [
        name,
        asOfDate,
        status,
        dueAt?.toISOString().slice(0, 16).replace('T', ' ') ?? '',
      ]),
    },
  };
}
