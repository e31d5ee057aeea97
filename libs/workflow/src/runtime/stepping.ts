import { Injectable } from '@nestjs/common';
import { Clock, Problem } from 'countersign/platform/internal';
import { type Definition, statusElements } from '../definitions/definition.js';
import { ProcessCatalog, type ProcessVersion } from '../definitions/process-catalog.js';
import type { Context, FindFunction } from '../expressions/evaluate.js';
import type { Variables } from '../expressions/variables.js';
import { WorkflowDelegates } from '../extensions/workflow-delegates.js';
import type { Mark } from '../four-eyes/four-eyes.js';
import { Passage } from '../stepper/passage.js';
import { openTasks, type State, statusOf } from '../stepper/state.js';
import { StepFailure } from '../stepper/step-failure.js';
import { withVariables } from '../stepper/step.js';
import type { Instance } from '../storage/instance.js';
import { WorkflowSettings } from '../workflow-settings.js';
import type { Standing } from './commands.js';
import type { Command, Run } from './run.js';

/** Gives the pure stepper its clock, bounds and delegates. Nothing here touches the database. */
@Injectable()
export class Stepping {
  private readonly findFunction: FindFunction = (delegate, name) => {
    const functions = this.delegates.find(delegate)?.functions;
    return functions && Object.hasOwn(functions, name) ? functions[name] : undefined;
  };

  private readonly canRun = (delegate: string): boolean => this.delegates.find(delegate)?.run !== undefined;

  constructor(
    private readonly delegates: WorkflowDelegates,
    private readonly catalog: ProcessCatalog,
    private readonly clock: Clock,
    private readonly settings: WorkflowSettings,
  ) {}

  /** A run that has yet to be sent its event. */
  begin(instance: Instance, variables?: Variables): Run {
    const { definition } = instance.process;
    const passage = this.passage(definition, withVariables(instance.state, variables));
    return { instance, previousStatus: statusOf(definition, instance.state), passage, marks: [] };
  }

  /** Starts at the start event, or at the element that has the status `at`. */
  start({ definition }: ProcessVersion, variables: Variables, at?: string): Passage {
    const element =
      at === undefined ? definition.start : statusElements(definition).find(({ status }) => status === at);
    if (!element) throw new StepFailure(definition, definition.start.id, `It has no status ${at}.`);
    return this.passage(definition, { tokens: [], variables }).send({ kind: 'start', at: element.id });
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
    return { ...instance, process: newest, state: this.start(newest, state.variables, status).state };
  }

  /** The marks that a press would reach, as far as can be told without input and without running a delegate. */
  foreseeMarks(instance: Instance, token: number, action: string): Mark[] {
    const { passage, marks } = this.begin(instance, { action });
    try {
      passage.send({ kind: 'complete', token });
      for (let call = passage.nextCall; call; call = passage.nextCall) {
        const mark = this.delegates.get(call.delegate).fourEyes;
        if (mark) marks.push(mark);
        passage.answer(undefined);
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

  private passage(definition: Definition, state: State): Passage {
    const { findFunction, canRun } = this;
    const now = this.clock.now().getTime();
    return new Passage(definition, state, {
      now,
      maxElements: this.settings.maxElementsPerStep,
      findFunction,
      canRun,
    });
  }
}
