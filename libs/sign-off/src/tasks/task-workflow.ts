import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Adjustments, Freezes } from 'countersign/adjustments';
import { UnitOfWork } from 'countersign/platform';
import { type Outcome, SubjectTypes } from 'countersign/workflow';
import { Approvals } from '../evidence/approvals.js';
import { SignOffSettings } from '../sign-off-settings.js';
import { SignOffTasks } from './sign-off-tasks.js';
import { TaskEvents } from './task-events.js';
import { TaskRecords } from './task-records.js';
import { TASK, titleOf } from './task.js';

/** Joins tasks to their processes. */
@Injectable()
export class TaskWorkflow implements OnModuleInit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly subjectTypes: SubjectTypes,
    private readonly records: TaskRecords,
    private readonly tasks: SignOffTasks,
    private readonly freezes: Freezes,
    private readonly adjustments: Adjustments,
    private readonly approvals: Approvals,
    private readonly events: TaskEvents,
    private readonly settings: SignOffSettings,
  ) {}

  onModuleInit(): void {
    const { records } = this;
    this.subjectTypes.register(TASK, {
      noun: 'sign-off task',
      visible: async (ids, caller) => (await records.visible(ids, caller)).map(({ id }) => id),
      present: async (ids, caller) => this.tasks.present(await records.visible(ids, caller)),
      lock: (ids) => records.lock(ids),
      changed: (outcomes) => this.follow(outcomes),
      titles: async (ids) => new Map((await records.byIds(ids)).map((task) => [task.id, titleOf(task)])),
      fourEyes: {
        proposes: (action) => action === 'REQUEST_APPROVAL',
        otherMakers: (ids) => this.adjustments.authors(ids),
        makersMayApprove: this.settings.allowSelfApprovedAdjustments,
      },
    });
  }

  private async follow(outcomes: readonly Outcome[]): Promise<void> {
    const tasks = await this.unit.query<{ id: string; status: string; approved: boolean; freezes: number }>(
      `UPDATE sign_off_task task SET status = reached.status, version = reached.version
       FROM unnest($1::uuid[], $2::text[], $3::int[]) AS reached (id, status, version)
       WHERE task.id = reached.id RETURNING task.id, task.status, approved, freezes`,
      [
        outcomes.map(({ id }) => id),
        outcomes.map(({ status }) => status),
        outcomes.map(({ version }) => version),
      ],
    );
    const started = tasks.filter(({ freezes }) => freezes > 0);
    if (started.length > 0) await this.freezes.setStatus(started);
    const approved = started.filter((task) => task.approved).map(({ id }) => id);
    if (approved.length > 0) await this.approvals.closeHistories(approved);
    await this.events.changed(outcomes.map(({ id }) => id));
  }
}
