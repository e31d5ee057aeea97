import { Injectable } from '@nestjs/common';
import { FreezesService } from 'countersign/adjustments/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import {
  type Cause,
  type EditedStep,
  type Outcome,
  type Requirements,
  SubjectType,
  type Variables,
} from 'countersign/workflow/internal';
import { countsOf, splitGroups } from '../definitions/workflow-variables.js';
import { ApprovalsRepository } from '../evidence/approvals.repository.js';
import { TaskAnswersService } from '../review/task-answers.service.js';
import { TASK } from '../subjects.js';
import { TaskEventsService } from '../task-core/task-events.service.js';
import { type TaskAnswer, titleOf } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';
import { ACCEPT_DRIFT, ApprovalChecksService } from './approval-checks.service.js';

/** Joins tasks to their processes. */
@Injectable()
@SubjectType(TASK)
export class TaskSubject implements SubjectType {
  readonly noun = 'sign-off task';
  readonly confirmations = [ACCEPT_DRIFT];

  constructor(
    private readonly records: TasksRepository,
    private readonly answers: TaskAnswersService,
    private readonly freezes: FreezesService,
    private readonly approvals: ApprovalsRepository,
    private readonly events: TaskEventsService,
    readonly fourEyes: ApprovalChecksService,
    private readonly access: AccessService,
  ) {}

  async visible(ids: readonly string[], caller: Caller): Promise<string[]> {
    return (await this.records.visible(ids, caller)).map(({ id }) => id);
  }

  async present(ids: readonly string[], caller: Caller): Promise<TaskAnswer[]> {
    return this.answers.present(await this.records.visible(ids, caller), caller);
  }

  lock(ids: readonly string[]): Promise<unknown> {
    return this.records.lock(ids);
  }

  mayEdit(caller: Caller, { isCandidate, variables, isInGroup }: EditedStep): boolean {
    return (
      isCandidate ||
      this.access.may(caller, 'administer') ||
      partiesOf(variables).some((group) => isInGroup?.(group))
    );
  }

  async variables(ids: readonly string[]): Promise<Map<string, Variables>> {
    const summaries = await this.freezes.summaries(ids);
    return new Map([...summaries].map(([id, summary]) => [id, countsOf(summary)]));
  }

  requirements(ids: readonly string[]): Promise<Requirements> {
    return this.fourEyes.requirements(ids);
  }

  async titles(ids: readonly string[]): Promise<Map<string, string>> {
    return new Map((await this.records.byIds(ids)).map((task) => [task.id, titleOf(task)]));
  }

  async changed(outcomes: readonly Outcome[], { kind, action }: Cause): Promise<void> {
    const ids = outcomes.map(({ id }) => id);
    if (kind === 'button' && this.fourEyes.proposes(action)) await this.fourEyes.afterSubmission(ids);
    const started = (await this.records.setStandings(outcomes)).filter(({ freezes }) => freezes > 0);
    if (started.length > 0) await this.freezes.setStatus(started);
    const approved = started.filter((task) => task.approved).map(({ id }) => id);
    if (approved.length > 0) await this.approvals.closeHistories(approved);
    await this.events.changed(ids);
  }
}

function partiesOf({ reviewers, approvers }: Variables): string[] {
  return [reviewers, approvers].flatMap((named) => (typeof named === 'string' ? splitGroups(named) : []));
}
