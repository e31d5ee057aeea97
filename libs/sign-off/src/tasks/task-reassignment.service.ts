import { Injectable } from '@nestjs/common';
import type { Notice } from 'countersign/notifications/internal';
import { AuditTrail, changesBetween, ControlsService, InvalidProblem } from 'countersign/platform/internal';
import { type Caller, identitiesOf } from 'countersign/security/internal';
import { type Variables, Workflows } from 'countersign/workflow/internal';
import { GroupFaultsService } from '../definitions/group-faults.service.js';
import { processVariables, readWorkflowVariables } from '../definitions/workflow-variables.js';
import { TASK } from '../subjects.js';
import { demandManageable } from '../task-core/may-manage.js';
import { TaskMailService } from '../task-core/task-mail.service.js';
import { type SignOffTask, type TaskReassignment, titleOf } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';

const PARTIES = ['reviewers', 'approvers'] as const;

/** Gives a started task other groups. It otherwise keeps those that it was started with. Call it in a transaction. */
@Injectable()
export class TaskReassignmentService {
  constructor(
    private readonly tasks: TasksRepository,
    private readonly workflows: Workflows,
    private readonly groups: GroupFaultsService,
    private readonly mail: TaskMailService,
    private readonly audit: AuditTrail,
    private readonly controls: ControlsService,
  ) {}

  async reassign(id: string, request: TaskReassignment, caller: Caller): Promise<void> {
    const { comment, version } = request;
    await this.tasks.lock([id]);
    const task = await this.tasks.get(id, caller);
    demandManageable(task);
    const before = processVariables(task.workflowVariables);
    const given = readWorkflowVariables(
      Object.fromEntries(
        PARTIES.flatMap((party) => (request[party] === undefined ? [] : [[party, request[party]]])),
      ),
    );
    const workflowVariables = { ...withoutAlias(task.workflowVariables, given), ...given };
    const after = processVariables(workflowVariables);
    const parties = PARTIES.filter((party) => after[party] !== before[party]);
    if (parties.length === 0)
      throw new InvalidProblem({
        reason: 'The task has these groups already.',
        action: 'Give other reviewers or approvers.',
      });
    const faults = (await this.groups.check())({ workflowType: task.workflowType, workflowVariables });
    if (faults.length > 0) this.controls.refuseIfStrict(new InvalidProblem(faults));

    // In `simple` a reviewer may approve too, so choosing either group could be choosing oneself.
    await this.tasks.reassign(id, workflowVariables, identitiesOf(caller));
    const [from, to] = [before, after].map(({ reviewers, approvers }) => ({ reviewers, approvers }));
    const changes = changesBetween(from, to);
    const variables = { ...to, examiners: after.reviewers };
    const action = 'REASSIGNED';
    await this.workflows.note(TASK, [{ id, version, variables, details: changes as Variables }], {
      caller,
      action,
      comment,
    });
    this.audit.record({ objectType: TASK, objectId: id, action, user: caller.name, changes, comment });
    await this.mail.send([{ ...task, workflowVariables }], parties, () => noticeOf(task, caller, comment));
  }
}

/** `examiners` is another name for the reviewers, and would contradict the new ones. */
function withoutAlias(
  variables: Readonly<Record<string, string>>,
  given: Readonly<Record<string, string>>,
): Record<string, string> {
  return Object.fromEntries(
    Object.entries(variables).filter(([name]) => name !== 'examiners' || !given.reviewers),
  );
}

function noticeOf(task: SignOffTask, caller: Caller, comment: string): Notice {
  return {
    kind: 'sign-off-reassigned',
    subject: `A sign-off task is now yours: ${titleOf(task)}`,
    paragraphs: [`${caller.name} has reassigned it to your group. It is ${task.status}.`, comment],
  };
}
