import { Injectable } from '@nestjs/common';
import {
  ControlsService,
  forEachYielding,
  type Page,
  TooLargeProblem,
  UnitOfWork,
  type Warned,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Decision, Outcome } from '../contract/commands.js';
import { actingUnder } from '../delegations/delegation.js';
import { SubjectTypes } from '../extensions/subject-types.js';
import { InstancesRepository } from '../instances/instances.repository.js';
import { CommandRunnerService } from '../runtime/command-runner.service.js';
import type { Command, Run } from '../runtime/command.js';
import { tasksStillOpen } from '../runtime/parallel-tasks.js';
import { WorkflowSettings } from '../workflow-settings.js';
import { ButtonsService, type LockedInstances } from './buttons.service.js';
import { demandVersion, demandVisible, refuseRepeats, versionFor } from './checks.js';

/** Presses buttons as a caller, after every check. */
@Injectable()
export class ActionsService {
  constructor(
    private readonly subjectTypes: SubjectTypes,
    private readonly instances: InstancesRepository,
    private readonly runner: CommandRunnerService,
    private readonly buttons: ButtonsService,
    private readonly unit: UnitOfWork,
    private readonly controls: ControlsService,
    private readonly settings: WorkflowSettings,
  ) {}

  /** Like `act`, but it answers with the object as its owner presents it, and with the warnings of the controls. */
  actOnOne(type: string, id: string, decision: Decision, caller: Caller): Promise<Warned<object>> {
    return this.controls.withWarnings(
      async () => (await this.actAndPresent(type, [id], decision, caller))[0] ?? {},
    );
  }

  /** Like `actOnOne`, all or nothing. An id that is given twice counts once. */
  actOnMany(
    type: string,
    ids: readonly string[],
    decision: Decision,
    caller: Caller,
  ): Promise<Warned<Page<object>>> {
    return this.controls.withWarnings(async () => ({
      items: await this.actAndPresent(type, [...new Set(ids)], decision, caller),
      next: null,
    }));
  }

  async act(type: string, ids: readonly string[], decision: Decision, caller: Caller): Promise<Outcome[]> {
    const { action, comment } = decision;
    const subject = this.subjectTypes.get(type);
    const proposes = subject.fourEyes?.proposes(action) ?? false;
    const command: Command = { type, subject, cause: { kind: 'button', action, caller, comment }, proposes };
    if (ids.length > this.settings.maxBulkObjects) {
      throw new TooLargeProblem(
        `One action may name ${this.settings.maxBulkObjects} objects.`,
        'workflow.max-bulk-objects',
      );
    }
    if (ids.length === 0) return [];
    refuseRepeats(ids);
    return this.unit.run(async () => {
      await demandVisible(subject, ids, caller);
      const locked = await this.lockUnchanged(command, ids, decision);
      const runs = await this.buttons.press(command, ids, decision, locked);
      const pressedBy = { caller, delegations: locked.capacities.delegations };
      const cause = { ...command.cause, caller: callerOfAll(runs, caller) };
      return this.runner.finish({ ...command, cause, pressedBy }, runs);
    });
  }

  private actAndPresent(
    type: string,
    ids: readonly string[],
    decision: Decision,
    caller: Caller,
  ): Promise<readonly object[]> {
    return this.unit.run(async () => {
      await this.act(type, ids, decision, caller);
      return this.subjectTypes.get(type).present(ids, caller);
    });
  }

  /**
   * Locks the instances, and gives 409 if one has moved since the caller saw it, even if its new task offers the same
   * button. A step on a parallel task is the exception: `stillOpen` then has the tokens that the caller may complete.
   */
  private async lockUnchanged(
    command: Command,
    ids: readonly string[],
    decision: Decision,
  ): Promise<LockedInstances> {
    const { type, subject, cause } = command;
    const seen = await this.instances.versions(type, ids);
    const locked = await this.runner.lock(command, ids);
    const capacities = await this.buttons.capacitiesFor(command, ids);
    const stillOpen = new Map<string, number[]>();
    await forEachYielding(locked.values(), (instance) => {
      const { id, version } = instance;
      const [arrivedAt, named] = [seen.get(id) ?? version, versionFor(id, decision)];
      const older = [arrivedAt, named].find((each) => each !== undefined && each !== version);
      if (older === undefined) return;
      const tokens = tasksStillOpen(instance, { caller: cause.caller, arrivedAt, named });
      if (this.buttons.isOffered(instance, capacities, cause.action, tokens)) stillOpen.set(id, tokens);
      else demandVersion(command, instance, older);
    });
    if (!subject.beforeAction) return { instances: locked, stillOpen, capacities };
    await subject.beforeAction(ids, decision, cause.caller);
    return { instances: await this.instances.read(type, ids, 'lock'), stillOpen, capacities };
  }
}

/** The owner and the delegates get one caller for the whole command, so it names a giver only if every step has that one. */
function callerOfAll(runs: readonly Run[], caller: Caller): Caller {
  const delegation = runs[0]?.under?.delegation;
  return runs.every(({ under }) => under?.delegation.giver.name === delegation?.giver.name)
    ? actingUnder(caller, delegation)
    : caller;
}
