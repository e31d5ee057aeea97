import { Injectable } from '@nestjs/common';
import { AdjustmentLedgerService } from 'countersign/adjustments/internal';
import {
  ConflictProblem,
  ControlsService,
  InvalidProblem,
  UnavailableProblem,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import {
  type Cause,
  type FourEyesRules,
  type GivenApproval,
  mayBeAmong,
  type Requirements,
  type Variables,
} from 'countersign/workflow/internal';
import { type Doubts, TaskDoubtsService } from '../review/task-doubts.service.js';
import { driftWarning, recurrenceWarning } from '../review/task-warnings.js';
import { SignOffSettings } from '../sign-off-settings.js';
import { type SignOffTask, titleOf } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';

export const ACCEPT_DRIFT = {
  id: 'acceptDrift',
  name: 'Sign the frozen figures, though the live ones have drifted',
};

/** What is checked when a task is submitted or approved, in any process. The task is locked by then. */
@Injectable()
export class ApprovalChecksService implements FourEyesRules {
  readonly makersMayApprove: boolean;

  constructor(
    private readonly tasks: TasksRepository,
    private readonly adjustments: AdjustmentLedgerService,
    private readonly doubts: TaskDoubtsService,
    private readonly controls: ControlsService,
    settings: SignOffSettings,
  ) {
    this.makersMayApprove = settings.allowSelfApprovedAdjustments;
  }

  proposes(action: string): boolean {
    return action === 'REQUEST_APPROVAL';
  }

  otherMakers(ids: readonly string[]): Promise<Map<string, string[]>> {
    return this.adjustments.authors(ids);
  }

  async bars(ids: readonly string[], caller: Caller): Promise<Map<string, string>> {
    const reassigners = this.makersMayApprove ? [] : await this.tasks.reassigners(ids);
    const barred = [...reassigners].filter(([, identities]) => mayBeAmong(caller, identities));
    return new Map(barred.map(([id]) => [id, 'You reassigned it, so somebody else must approve it.']));
  }

  /** A refusal undoes the submission, since both are in one transaction. */
  async afterSubmission(ids: readonly string[]): Promise<void> {
    for (const task of await this.tasks.byIds(ids)) {
      const { drift } = await this.raiseDoubts(task);
      if (drift?.drifted) this.controls.warn(`${titleOf(task)}: ${driftWarning(drift)}`);
    }
  }

  /** Answers with what the approver was told, for the task's history and so for its evidence. */
  async checkApproval(
    { id, namesVersion, input }: GivenApproval,
    { comment }: Cause,
  ): Promise<Variables | undefined> {
    const [task] = await this.tasks.byIds([id]);
    if (!task || task.freezes === 0) return undefined;
    const title = titleOf(task);
    if (!namesVersion && (await this.changedSinceStart([task])).has(id)) {
      const reason = 'has been adjusted or restarted. Look at it, and send the `version` that you saw.';
      this.controls.refuseIfStrict(new ConflictProblem(`${title} ${reason}`));
    }
    const { drift, warnings } = await this.raiseDoubts(task);
    if (!drift)
      this.controls.refuseIfStrict(
        new UnavailableProblem(`${title} cannot be compared with the live facts.`),
      );
    const told = warnings.length > 0 ? { warnings } : undefined;
    if (!drift?.drifted) return told;
    const drifted = `${title}: ${driftWarning(drift)}`;
    if (input[ACCEPT_DRIFT.id] !== true) {
      const remedy = 'Have it restarted, or approve it with the variable acceptDrift and a comment.';
      this.controls.refuseIfStrict(new ConflictProblem(`${drifted} ${remedy}`));
    } else if (!comment?.trim()) {
      const action = 'Say in `comment` why you accept the drift.';
      this.controls.refuseIfStrict(new InvalidProblem({ fieldName: 'comment', reason: drifted, action }));
    } else this.controls.warn(drifted);
    const { changed, removed, uncovered, totals } = drift;
    return { ...told, drift: { changed, removed, uncovered, totals: totals.map((total) => ({ ...total })) } };
  }

  /** What `checkApproval` will ask for under `controls.strict`, as far as can be told without an engine. */
  async requirements(ids: readonly string[]): Promise<Requirements> {
    const tasks = this.controls.isStrict ? await this.tasks.byIds(ids) : [];
    const changed = await this.changedSinceStart(tasks);
    const drifted = new Set(tasks.filter((task) => task.drifted).map(({ id }) => id));
    return (id, { approves }) => [
      ...(approves && changed.has(id) ? ['version'] : []),
      ...(approves && drifted.has(id) ? [ACCEPT_DRIFT.id, 'comment'] : []),
    ];
  }

  private async raiseDoubts(task: SignOffTask): Promise<Doubts> {
    const doubts = await this.doubts.of(task);
    const stale = recurrenceWarning(doubts);
    if (stale)
      this.controls.refuseIfStrict(
        new ConflictProblem(`${titleOf(task)}: ${stale} Bring it up to date first.`),
      );
    for (const warning of doubts.warnings)
      if (warning !== stale) this.controls.warn(`${titleOf(task)}: ${warning}`);
    return doubts;
  }

  /** The tasks whose figures are not those of their start, or have not always been. */
  private async changedSinceStart(tasks: readonly SignOffTask[]): Promise<Set<string>> {
    if (tasks.length === 0) return new Set();
    const adjusted = await this.adjustments.authors(tasks.map(({ id }) => id));
    return new Set(tasks.filter(({ id, freezes }) => freezes > 1 || adjusted.has(id)).map(({ id }) => id));
  }
}
