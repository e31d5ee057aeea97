import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AdjustmentLedgerService, FreezesService } from 'countersign/adjustments/internal';
import { UnitOfWork } from 'countersign/platform/internal';
import { type Caller, may } from 'countersign/security/internal';
import { type Outcome, SubjectTypes, type Variables } from 'countersign/workflow/internal';
import { countsOf, splitGroups } from '../definitions/workflow-variables.js';
import { Approvals } from '../evidence/approvals.js';
import { SignOffSettings } from '../sign-off-settings.js';
import { ACCEPT_DRIFT, ApprovalChecks } from './approval-checks.js';
import { SignOffTasks } from './sign-off-tasks.js';
import { TaskEvents } from './task-events.js';
import { TaskRecords } from './task-records.js';
import { TASK, titleOf } from './task.js';

const SUBMIT = 'REQUEST_APPROVAL';

/** Joins tasks to their processes. */
@Injectable()
export class TaskWorkflow implements OnModuleInit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly subjectTypes: SubjectTypes,
    private readonly records: TaskRecords,
    private readonly tasks: SignOffTasks,
    private readonly freezes: FreezesService,
    private readonly adjustments: AdjustmentLedgerService,
    private readonly approvals: Approvals,
    private readonly checks: ApprovalChecks,
    private readonly events: TaskEvents,
    private readonly settings: SignOffSettings,
  ) {}

  onModuleInit(): void {
    const { records } = this;
    this.subjectTypes.register(TASK, {
      noun: 'sign-off task',
      visible: async (ids, caller) => (await records.visible(ids, caller)).map(({ id }) => id),
      present: async (ids, caller) => this.tasks.present(await records.visible(ids, caller), caller),
      lock: (ids) => records.lock(ids),
      mayEdit: (caller, { isCandidate, variables }) => isCandidate || isParty(caller, variables),
      variables: (ids) => this.variablesOf(ids),
      confirmations: [ACCEPT_DRIFT],
      requirements: (ids) => this.checks.requirements(ids),
      changed: (outcomes, { kind, action }) => this.follow(outcomes, kind === 'button' && action === SUBMIT),
      titles: async (ids) => new Map((await records.byIds(ids)).map((task) => [task.id, titleOf(task)])),
      fourEyes: {
        proposes: (action) => action === SUBMIT,
        otherMakers: (ids) => this.adjustments.authors(ids),
        bars: (ids, caller) => this.barsOn(ids, caller),
        checkApproval: (approval, cause) => this.checks.beforeApproval(approval, cause),
        makersMayApprove: this.settings.allowSelfApprovedAdjustments,
      },
    });
  }

  private async variablesOf(ids: readonly string[]): Promise<Map<string, Variables>> {
    const summaries = await this.freezes.summaries(ids);
    return new Map([...summaries].map(([id, summary]) => [id, countsOf(summary)]));
  }

  private async barsOn(ids: readonly string[], { identity }: Caller): Promise<Map<string, string>> {
    const reassigners = this.settings.allowSelfApprovedAdjustments ? [] : await this.records.reassigners(ids);
    const barred = [...reassigners].filter(([, identities]) => identities.includes(identity));
    return new Map(barred.map(([id]) => [id, 'You reassigned it, so somebody else must approve it.']));
  }

  private async follow(outcomes: readonly Outcome[], isSubmission: boolean): Promise<void> {
    if (isSubmission) await this.checks.afterSubmission(outcomes.map(({ id }) => id));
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

function isParty(caller: Caller, { reviewers, approvers }: Variables): boolean {
  const groups = [reviewers, approvers].flatMap((named) =>
    typeof named === 'string' ? splitGroups(named) : [],
  );
  return may(caller, 'administer') || groups.some((group) => caller.roles.includes(`ROLE_${group}`));
}
