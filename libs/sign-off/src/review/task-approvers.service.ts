import { Injectable } from '@nestjs/common';
import { AdjustmentLedgerService } from 'countersign/adjustments/internal';
import { HeldRolesService } from 'countersign/security/internal';
import { mayBeAmong, WorkflowsService } from 'countersign/workflow/internal';
import { ScopeVisibilityService } from '../access/scope-visibility.service.js';
import { groupsOf } from '../definitions/workflow-variables.js';
import { SignOffSettings } from '../sign-off-settings.js';
import { TASK } from '../subjects.js';
import type { SignOffTask } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';

/** Tells whether anybody is left who could approve a task. */
@Injectable()
export class TaskApproversService {
  constructor(
    private readonly roles: HeldRolesService,
    private readonly workflows: WorkflowsService,
    private readonly adjustments: AdjustmentLedgerService,
    private readonly tasks: TasksRepository,
    private readonly visibility: ScopeVisibilityService,
    private readonly settings: SignOffSettings,
  ) {}

  async whyStranded(task: SignOffTask): Promise<string | undefined> {
    const { id, approved, workflowType, workflowVariables } = task;
    if (approved) return undefined;
    const { approvers, reviewers } = groupsOf(workflowVariables);
    const groups = workflowType === 'simple' ? [...approvers, ...reviewers] : approvers;
    const holders = await this.roles.holders(groups.map((group) => `ROLE_${group}`));
    if (!holders) return undefined;
    const people = holders.filter((holder) => this.visibility.shows(holder, task));
    const remedy = 'A manager can reassign it or cancel it.';
    if (people.length === 0)
      return `Nobody can approve it, because nobody is in ${groups.join(' or ')} who may see it. ${remedy}`;
    if (this.settings.allowSelfApprovedAdjustments) return undefined;
    const barred = [
      ...(await this.workflows.hands(TASK, id)),
      ...((await this.adjustments.authors([id])).get(id) ?? []),
      ...((await this.tasks.reassigners([id])).get(id) ?? []),
    ];
    if (people.some((person) => !mayBeAmong(person, barred))) return undefined;
    return `Nobody can approve it, because everybody in ${groups.join(' or ')} has had a hand in it. ${remedy}`;
  }
}
