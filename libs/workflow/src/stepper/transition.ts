import type { Definition } from '../definitions/definition.js';
import type { DelegateResult } from '../extensions/workflow-delegates.js';
import type { State } from './state.js';
import { StepFailure } from './step-failure.js';
import { type Effect, type PendingCall, step, type StepEvent, type StepEnvironment } from './step.js';

/** One instance's way to its next wait state: a first step, and one more after each delegate on the way. */
export class Transition {
  readonly effects: Effect[] = [];
  moved = false;
  private calls: PendingCall[] = [];
  private callsMade = 0;

  constructor(
    readonly definition: Definition,
    public state: State,
    private readonly environment: StepEnvironment,
  ) {}

  /** The delegate that must answer before it can go on. */
  get nextCall(): PendingCall | undefined {
    return this.calls[0];
  }

  get ranDelegate(): boolean {
    return this.callsMade > 0;
  }

  /** Ends the instance wherever it waits, and runs nothing. */
  cancel(): void {
    this.state = { tokens: [], variables: this.state.variables, isCancelled: true };
    this.effects.push({ kind: 'ended' });
    this.moved = true;
  }

  send(event: StepEvent): this {
    const { state, effects, moved } = step(this.definition, this.state, event, this.environment);
    this.state = state;
    this.moved ||= moved;
    for (const effect of effects) {
      if (effect.kind === 'call') this.calls.push(effect);
      else this.effects.push(effect);
    }
    // An error or a signal in one branch may have cancelled a service task in another.
    this.calls = this.calls.filter((call) => state.tokens.some(({ id }) => id === call.token));
    return this;
  }

  answer(result: DelegateResult | undefined): void {
    const call = this.calls.shift();
    if (!call) return;
    const { maxElements } = this.environment;
    if (++this.callsMade > maxElements) {
      throw new StepFailure(
        this.definition,
        call.elementId,
        `It has run ${maxElements} delegates without waiting.`,
      );
    }
    this.send({ kind: 'returned', token: call.token, result });
  }
}
