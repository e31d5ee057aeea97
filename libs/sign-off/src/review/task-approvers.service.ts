import { Injectable } from '@nestjs/common';
import { AdjustmentLedgerService } from 'countersign/adjustments/internal';
import { CubeRestrictionsService } from 'countersign/cube/internal';
import { HeldRolesService } from 'countersign/security/internal';
import {
  ActiveDelegationsService,
  countingAs,
  mayBeAmong,
  WorkflowsService,
} from 'countersign/workflow/internal';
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
    private readonly restrictions: CubeRestrictionsService,
    private readonly settings: SignOffSettings,
    private readonly delegations: ActiveDelegationsService,
  ) {}

  async whyStranded(task: SignOffTask): Promise<string | undefined> {
    const { id, approved, workflowType, workflowVariables } = task;
    if (approved) return undefined;
    const { approvers, reviewers } = groupsOf(workflowVariables);
    const groups = workflowType === 'simple' ? [...approvers, ...reviewers] : approvers;
    const holders = await this.roles.holders(groups.map((group) => `ROLE_${group}`));
    if (!holders) return undefined;
    const people = holders.filter((holder) => this.restrictions.shows(holder, task));
    const remedy = 'A manager can reassign it or cancel it.';
    if (people.length === 0)
      return `Nobody can approve it, because nobody is in ${groups.join(' or ')} who may see it. ${remedy}`;
    if (this.settings.allowSelfApprovedAdjustments) return undefined;
    const hands = [
      ...(await this.workflows.hands(TASK, id)),
      ...((await this.adjustments.authors([id])).get(id) ?? []),
    ];
    const barred = [...hands, ...((await this.tasks.reassigners([id])).get(id) ?? [])];
    const left = people.filter((person) => !mayBeAmong(person, barred));
    // A delegate changes nothing here, since they approve only what their giver could.
    if (left.length === 0)
      return `Nobody can approve it, because everybody in ${groups.join(' or ')} has had a hand in it. ${remedy}`;
    for (const person of left)
      if (!mayBeAmong(countingAs(person, await this.delegations.receivedBy(person)), hands)) return undefined;
    return `Everybody in ${groups.join(' or ')} has had a hand in it, or stands in for somebody who has. End that delegation, or have a manager reassign the task.`;
  }
}
