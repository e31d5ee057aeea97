import { Injectable } from '@nestjs/common';
import { Clock, Problem } from 'countersign/platform/internal';
import type { Standing, StartTarget } from '../contract/commands.js';
import { type Definition, statusElements } from '../definitions/definition.js';
import { ProcessCatalogService, type ProcessVersion } from '../definitions/process-catalog.service.js';
import type { Context, FindFunction } from '../expressions/evaluate.js';
import type { Variables } from '../expressions/variables.js';
import { WorkflowDelegates } from '../extensions/workflow-delegates.js';
import type { Mark } from '../instances/four-eyes.js';
import type { Instance } from '../instances/instance.js';
import { openTasks, type State, statusOf } from '../stepper/state.js';
import { StepFailure } from '../stepper/step-failure.js';
import { withVariables } from '../stepper/step.js';
import { Transition } from '../stepper/transition.js';
import { WorkflowSettings } from '../workflow-settings.js';
import type { Command, Run } from './command.js';

/** Gives the pure stepper its clock, bounds and delegates. Nothing here touches the database. */
@Injectable()
export class StepperService {
  private readonly findFunction: FindFunction = (delegate, name) => {
    const functions = this.delegates.find(delegate)?.functions;
    return functions && Object.hasOwn(functions, name) ? functions[name] : undefined;
  };

  private readonly canRun = (delegate: string): boolean => this.delegates.find(delegate)?.run !== undefined;

  constructor(
    private readonly delegates: WorkflowDelegates,
    private readonly catalog: ProcessCatalogService,
    private readonly clock: Clock,
    private readonly settings: WorkflowSettings,
  ) {}

  /** A run that has yet to be sent its event. */
  begin(instance: Instance, variables?: Variables): Run {
    const { definition } = instance.process;
    const transition = this.transition(definition, withVariables(instance.state, variables));
    return { instance, previousStatus: statusOf(definition, instance.state), transition, marks: [] };
  }

  /** A run that starts a process afresh, for an object that may have had an instance before. */
  start(
    { cause, proposes }: Command,
    { id, process: processId, variables = {}, at }: StartTarget,
    earlier?: Instance,
  ): Run {
    const process = this.catalog.newest(processId);
    const { initiator } = process.definition.start;
    const given = initiator === undefined ? variables : { ...variables, [initiator]: cause.caller.name };
    const isBypass = at !== undefined && !proposes;
    return {
      instance: {
        id,
        process,
        version: earlier?.version ?? 0,
        state: { tokens: [], variables: given },
        round: earlier?.round && !isBypass ? { ...earlier.round, approvals: [] } : undefined,
        withdrawn: earlier?.withdrawn,
        parameters: Object.keys(given),
      },
      previousStatus: earlier ? statusOf(earlier.process.definition, earlier.state) : null,
      transition: this.startAt(process, given, at),
      marks: [],
    };
  }

  /** The instance on the newest version of its process, if the command opens a proposal and should take that. */
  renewed(instance: Instance, { proposes, subject }: Pick<Command, 'proposes' | 'subject'>): Instance {
    const { process, state, round } = instance;
    if (!proposes || round || !subject.fourEyes?.proposalsTakeNewest || !this.catalog.isOutdated(process))
      return instance;
    const newest = this.catalog.newest(process.definition.id);
    const status = statusOf(process.definition, state);
    if (state.tokens.length === 0 || !this.catalog.statuses(process.definition.id).includes(status))
      return instance;
    return { ...instance, process: newest, state: this.startAt(newest, state.variables, status).state };
  }

  /** The marks that a press would reach, as far as can be told without input and without running a delegate. */
  foreseeMarks(instance: Instance, token: number, action: string): Mark[] {
    const { transition, marks } = this.begin(instance, { action });
    try {
      transition.send({ kind: 'complete', token });
      for (let call = transition.nextCall; call; call = transition.nextCall) {
        const mark = this.delegates.get(call.delegate).fourEyes;
        if (mark) marks.push(mark);
        transition.answer(undefined);
      }
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
    }
    return marks;
  }

  context({ variables }: State): Context {
    return { variables, findFunction: this.findFunction };
  }

  standingOf({ id, process, version, state, round }: Instance): Standing {
    const { definition } = process;
    return {
      id,
      status: statusOf(definition, state),
      version,
      process: definition.id,
      ended: state.tokens.length === 0,
      outdated: this.catalog.isOutdated(process),
      editable: openTasks(definition, state).some(({ task }) => task.editable),
      variables: state.variables,
      makers: round?.makers ?? [],
    };
  }

  /** Starts at the start event, or at the element that has the status `at`. */
  private startAt({ definition }: ProcessVersion, variables: Variables, at?: string): Transition {
    const element =
      at === undefined ? definition.start : statusElements(definition).find(({ status }) => status === at);
    if (!element) throw new StepFailure(definition, definition.start.id, `It has no status ${at}.`);
    return this.transition(definition, { tokens: [], variables }).send({ kind: 'start', at: element.id });
  }

  private transition(definition: Definition, state: State): Transition {
    const { findFunction, canRun } = this;
    const now = this.clock.now().getTime();
    return new Transition(definition, state, {
      now,
      maxElements: this.settings.maxElementsPerStep,
      findFunction,
      canRun,
    });
  }
}
