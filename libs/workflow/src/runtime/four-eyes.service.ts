import { Injectable } from '@nestjs/common';
import { AuditTrail, ConflictProblem, NotAllowedProblem, Problem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { ActiveDelegationsService } from '../delegations/active-delegations.service.js';
import type { ActiveDelegation } from '../delegations/delegation.js';
import type { SubjectType } from '../extensions/subject-types.js';
import { barFromApproving, isApproval, makersOf, needsVersion } from '../instances/four-eyes.js';
import type { Instance } from '../instances/instance.js';
import { type Command, nameOf, type Run, type UsedDelegation } from './command.js';

/** Why the caller may not approve an object, if they may not. */
export type BarOf = (instance: Instance, under?: UsedDelegation) => string | undefined;

/** The one place at which an approval is allowed or refused. */
@Injectable()
export class FourEyesService {
  constructor(
    private readonly audit: AuditTrail,
    private readonly delegations: ActiveDelegationsService,
  ) {}

  /** Checks the runs that have turned out to be approvals since it was last asked. */
  async check(command: Command, runs: readonly Run[]): Promise<void> {
    const { subject, cause } = command;
    if (cause.kind !== 'button' && cause.kind !== 'edit') return;
    const action = cause.kind === 'button' ? cause.action : 'EDIT';
    const approvals = runs.filter(
      (run) => !run.isApproved && isApproval(action, run.instance.round, run.marks),
    );
    if (approvals.length === 0) return;
    const { caller, delegations } = command.pressedBy ?? {
      caller: cause.caller,
      delegations: await this.delegations.receivedBy(cause.caller),
    };
    const barOf = await this.bars(
      subject,
      approvals.map(({ instance }) => instance.id),
      caller,
      delegations,
    );
    for (const run of approvals) {
      const { id, round } = run.instance;
      const bar = barOf(run.instance, run.under);
      if (bar)
        await this.refuse(
          command,
          id,
          new NotAllowedProblem(`${nameOf(subject, id)} needs four eyes. ${bar}`),
        );
      if (needsVersion(round) && !run.namesVersion) {
        const reason =
          'was changed or submitted again while it waited. Look at it, and send the `version` that you saw.';
        await this.refuse(command, id, new ConflictProblem(`${nameOf(subject, id)} ${reason}`));
      }
      if (subject.fourEyes?.checkApproval) await this.askOwner(command, run);
      run.isApproved = true;
      run.countsFor = delegations;
    }
  }

  private async askOwner(command: Command, run: Run): Promise<void> {
    const {
      instance: { id },
      namesVersion = false,
      input = {},
    } = run;
    try {
      const details = await command.subject.fourEyes?.checkApproval?.(
        { id, namesVersion, input },
        command.cause,
      );
      if (details) run.details = { ...run.details, ...details };
    } catch (error) {
      if (error instanceof Problem) await this.refuse(command, id, error);
      throw error;
    }
  }

  /** Tells for each of these objects why the caller may not approve it, if they may not. */
  async bars(
    subject: SubjectType,
    ids: readonly string[],
    caller: Caller,
    delegations: readonly ActiveDelegation[],
  ): Promise<BarOf> {
    const givers = delegations.map(({ giver }) => giver);
    const rules = subject.fourEyes;
    const others = rules?.makersMayApprove ? undefined : await rules?.otherMakers?.(ids);
    const ownBars = await rules?.bars?.(ids, caller);
    return ({ id, round }, under) => {
      const makers = rules?.makersMayApprove ? [] : [...makersOf(round), ...(others?.get(id) ?? [])];
      return barFromApproving(caller, makers, round, givers) ?? ownBars?.get(id) ?? under?.giversBar;
    };
  }

  /** Records a refused approval, and throws the refusal. */
  async refuse({ type, cause }: Command, id: string, refusal: Error): Promise<never> {
    await this.audit.recordRefusal({
      objectType: type,
      objectId: id,
      action: 'APPROVAL_REFUSED',
      user: cause.caller.name,
      onBehalfOf: cause.caller.onBehalfOf,
      changes: { action: { from: null, to: cause.action } },
      comment: refusal.message,
    });
    throw refusal;
  }
}
