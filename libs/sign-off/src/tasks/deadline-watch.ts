import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { Notice } from 'countersign/notifications/internal';
import {
  AuditTrail,
  changesBetween,
  Clock,
  Jobs,
  JobSchedules,
  UnitOfWork,
} from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { TaskEvents } from './task-events.js';
import { TaskMail } from './task-mail.js';
import { TASK_COLUMNS } from './task-records.js';
import { type SignOffTask, TASK, titleOf } from './task.js';

const ESCALATE = 'escalate-late-sign-off-tasks';

/** Tells a late task's reviewers and approvers, once. */
@Injectable()
export class DeadlineWatch implements OnModuleInit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly jobs: Jobs,
    private readonly schedules: JobSchedules,
    private readonly clock: Clock,
    private readonly mail: TaskMail,
    private readonly events: TaskEvents,
    private readonly audit: AuditTrail,
  ) {}

  onModuleInit(): void {
    this.jobs.handle(ESCALATE, { transactional: true, run: () => this.escalate() });
    this.schedules.add(ESCALATE, '* * * * *');
  }

  private async escalate(): Promise<void> {
    // A task that somebody is acting on waits for the next turn.
    const late = await this.unit.query<SignOffTask>(
      `UPDATE sign_off_task SET escalated_at = $1 WHERE id IN (
         SELECT id FROM sign_off_task WHERE due_at < $1 AND NOT approved AND NOT cancelled AND escalated_at IS NULL
         FOR NO KEY UPDATE SKIP LOCKED)
       RETURNING ${TASK_COLUMNS}`,
      [this.clock.now()],
    );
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
