import { Injectable } from '@nestjs/common';
import { CommandsService, type Page, validateInput, type Warned } from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { ActionRequest, ActionsService, type Decision } from 'countersign/workflow/internal';
import type { TaskReview } from '../review/review.dto.js';
import { TaskAnswersService } from '../review/task-answers.service.js';
import { TaskReviewService } from '../review/task-review.service.js';
import { TASK } from '../subjects.js';
import { demandManager } from '../task-core/may-manage.js';
import {
  type TaskAnswer,
  TaskCancellation,
  type TaskDetail,
  TaskQuery,
  TaskReassignment,
} from '../task-core/task.dto.js';
import { TaskCancellationService } from './task-cancellation.service.js';
import { TaskReassignmentService } from './task-reassignment.service.js';

/**
 * Reads tasks and acts on them as the routes do, with the same checks of the caller and the input, and the same four
 * eyes. Inside your own `unit.run` a change joins it, and one that is refused leaves nothing behind.
 *
 * @example
 * const { items } = await tasks.list({ asOfDate: '2026-03-02', status: ['NOT_STARTED'] }, reviewer);
 * for (const { id } of items) await tasks.act(id, { action: 'START' }, reviewer);
 */
@Injectable()
export class SignOffTasksService {
  constructor(
    private readonly commands: CommandsService,
    private readonly answers: TaskAnswersService,
    private readonly reviews: TaskReviewService,
    private readonly actions: ActionsService,
    private readonly reassignments: TaskReassignmentService,
    private readonly cancellations: TaskCancellationService,
    private readonly access: AccessService,
  ) {}

  /** The latest date first, then by name. */
  async list(query: Partial<TaskQuery>, caller: Caller): Promise<Page<TaskAnswer>> {
    this.access.demand(caller, 'read');
    return this.answers.list(validateInput(TaskQuery, query), caller);
  }

  /** With its drift and its warnings as of this moment. */
  async get(id: string, caller: Caller): Promise<TaskDetail> {
    this.access.demand(caller, 'read');
    return this.answers.get(id, caller);
  }

  /** What an approver needs to see before deciding. */
  async review(id: string, caller: Caller): Promise<TaskReview> {
    this.access.demand(caller, 'read');
    return this.reviews.of(id, caller);
  }

  /** Presses a button, such as `START`, `REQUEST_APPROVAL` or `APPROVED`. The process says who may. */
  async act(id: string, action: Decision, caller: Caller): Promise<Warned<TaskAnswer>> {
    this.access.demand(caller, 'read');
    const valid = validateInput(ActionRequest, action);
    const press = (): Promise<object> => this.actions.actOnOne(TASK, id, valid, caller);
    return (await this.commands.run(press)) as Warned<TaskAnswer>;
  }

  /** Gives a started task other reviewers or approvers. */
  async reassign(id: string, request: TaskReassignment, caller: Caller): Promise<TaskDetail> {
    this.access.demand(caller, 'work');
    const valid = validateInput(TaskReassignment, request);
    return this.after(id, caller, () => this.reassignments.reassign(id, valid, caller));
  }

  /** Ends a started task, and frees its facts. */
  async cancel(id: string, request: TaskCancellation, caller: Caller): Promise<TaskDetail> {
    this.access.demand(caller, 'work');
    const valid = validateInput(TaskCancellation, request);
    return this.after(id, caller, () => this.cancellations.cancel(id, valid, caller));
  }

  /** The task is read after the command, so that no lock is held while its drift is found. */
  private async after(id: string, caller: Caller, change: () => Promise<void>): Promise<TaskDetail> {
    demandManager(caller, this.access);
    const { warnings } = await this.commands.run(() => change().then(() => ({})));
    const task = await this.answers.get(id, caller);
    return { ...task, warnings: [...new Set([...task.warnings, ...warnings])] };
  }
}
