import {
  type BoundaryEvent,
  type Definition,
  type Element,
  elementOf,
  type EndEvent,
  type ServiceTask,
  type Signal,
} from '../definitions/definition.js';
import { nextRepetition, scheduleOf } from '../definitions/timer-schedule.js';
import { type Context, textOf, valueOf } from '../expressions/evaluate.js';
import type { Variables } from '../expressions/variables.js';
import type { DelegateResult } from '../extensions/workflow-delegates.js';
import { chooseFlows } from './choose-flows.js';
import type { Branch, SetTimer, State, Token } from './state.js';
import { evaluatingAt, StepFailure } from './step-failure.js';
import type { Effect, Step, StepEvent, StepEnvironment } from './step.js';
import { writeMail } from './write-mail.js';

const MAX_INSTANT_TIMERS = 20;

/** A path on its way to an element. */
interface Arrival extends Branch {
  readonly at: string;
  readonly via?: string;
}

/** The working copy of an instance during one step. */
export class Execution {
  private tokens: Token[];
  private arrivals: Arrival[] = [];
  private readonly thrown: string[] = [];
  private readonly effects: Effect[] = [];
  private context: Context;
  private end?: string;
  private instantTimers?: number;
  private lastToken: number;
  private passed = 0;

  constructor(
    private readonly definition: Definition,
    state: State,
    private readonly environment: StepEnvironment,
  ) {
    this.tokens = [...state.tokens];
    this.context = { variables: state.variables, findFunction: environment.findFunction };
    this.end = state.end;
    this.instantTimers = state.instantTimers;
    this.lastToken = state.tokens.reduce((highest, { id }) => Math.max(highest, id), 0);
  }

  handle(event: StepEvent): Step {
    const moved = this.receive(event);
    if (moved) this.runToRest();
    const { tokens, end, instantTimers, effects } = this;
    return { state: { tokens, variables: this.context.variables, end, instantTimers }, effects, moved };
  }

  private receive(event: StepEvent): boolean {
    if (event.kind === 'start') return this.begin(event.at ?? this.definition.start.id);
    if (event.kind === 'signal') return this.deliver(event.name);
    const token = this.find(event.token);
    if (!token) return false;
    const element = this.element(token.at);
    if (event.kind === 'timer') return this.fire(token, event.event);
    if (event.kind === 'returned' && element.kind === 'service')
      return this.resume(token, element, event.result);
    if (event.kind !== 'complete' || element.kind !== 'user') return false;
    this.instantTimers = undefined;
    this.effects.push({ kind: 'task-completed', token: token.id, task: element });
    this.finish(token);
    return true;
  }

  private begin(at: string): boolean {
    const open = (id: string | undefined): number | undefined => {
      if (id === undefined) return undefined;
      const subprocess = this.element(id);
      return this.rest(subprocess, { scope: open(subprocess.parent) }).id;
    };
    this.arrivals.push({ at, scope: open(this.element(at).parent) });
    return true;
  }

  private runToRest(): void {
    for (;;) {
      const arrival = this.arrivals.shift();
      if (arrival) this.enter(arrival);
      // A thrown signal waits until every path rests, so that a branch forked beside it is already listening.
      else if (this.closeSubprocess()) continue;
      else if (this.thrown.length > 0) this.deliver(this.thrown.shift() as string);
      else break;
    }
    if (this.tokens.length === 0) this.effects.push({ kind: 'ended' });
    else this.refuseDeadlock();
  }

  private enter(arrival: Arrival): void {
    const element = this.element(arrival.at);
    if (++this.passed > this.environment.maxElements) {
      throw this.failure(element, `It has passed ${this.environment.maxElements} elements without waiting.`);
    }
    switch (element.kind) {
      case 'user':
        this.effects.push({ kind: 'task-created', token: this.rest(element, arrival).id, task: element });
        return;
      case 'catch':
        this.rest(element, arrival);
        return;
      case 'subprocess':
        this.arrivals.push({
          at: element.start,
          scope: this.rest(element, arrival).id,
          isSide: arrival.isSide,
        });
        return;
      case 'service':
        return this.serve(element, arrival);
      case 'parallel':
        return this.join(element, arrival);
      case 'end':
        return this.reachEnd(element, arrival);
      case 'mail':
        this.effects.push({
          kind: 'mail',
          mail: this.evaluating(element, () => writeMail(element, this.context)),
        });
        break;
      case 'throw':
        if (element.signal) this.throwSignal(element.signal);
    }
    this.leave(element, arrival);
  }

  private leave(element: Element, { scope, isSide }: Branch): void {
    for (const flow of chooseFlows(this.definition, element, this.context)) {
      this.arrivals.push({ at: flow.target, via: flow.id, scope, isSide });
    }
  }

  private finish(token: Token): void {
    this.remove(token);
    this.leave(this.element(token.at), token);
  }

  private rest(element: Element, { scope, isSide }: Branch, via?: string): Token {
    const timers = this.eventsAt(element).flatMap((event) => this.setTimer(event) ?? []);
    const token = {
      id: ++this.lastToken,
      at: element.id,
      scope,
      isSide,
      via,
      timers: timers.length > 0 ? timers : undefined,
    };
    this.tokens.push(token);
    return token;
  }

  /** Removes a token with all that runs inside it. */
  private remove(token: Token): void {
    this.tokens = this.tokens.filter(({ id }) => id !== token.id);
    this.arrivals = this.arrivals.filter(({ scope }) => scope !== token.id);
    for (const inner of this.tokens.filter(({ scope }) => scope === token.id)) this.remove(inner);
  }

  private join(gateway: Element, arrival: Arrival): void {
    this.rest(gateway, arrival, arrival.via);
    const here = this.tokens.filter(({ at, scope }) => at === gateway.id && scope === arrival.scope);
    const merged = gateway.incoming.flatMap((flow) => here.find(({ via }) => via === flow) ?? []);
    if (merged.length < gateway.incoming.length) return;
    for (const token of merged) this.remove(token);
    this.leave(gateway, merged.find(({ isSide }) => !isSide) ?? arrival);
  }

  private closeSubprocess(): boolean {
    const done = this.tokens.find(
      ({ id, at }) =>
        this.element(at).kind === 'subprocess' && !this.tokens.some(({ scope }) => scope === id),
    );
    if (done) this.finish(done);
    return done !== undefined;
  }

  private reachEnd(event: EndEvent, arrival: Arrival): void {
    if (event.throws?.kind === 'error') return this.raise(event, event.throws.code, this.find(arrival.scope));
    if (event.throws) this.throwSignal(event.throws);
    if (arrival.scope === undefined && (!arrival.isSide || this.end === undefined)) this.end = event.id;
  }

  private serve(task: ServiceTask, arrival: Arrival): void {
    const { delegate, expression, method } = task;
    const token = this.rest(task, arrival);
    const isFunction =
      delegate !== undefined && method !== undefined && this.context.findFunction(delegate, method);
    this.evaluating(task, () => {
      if (delegate !== undefined && this.environment.canRun(delegate) && !(isFunction && expression)) {
        const fields = Object.fromEntries(
          [...task.fields].map(([name, field]) => [name, valueOf(field, this.context)]),
        );
        const values = task.arguments?.map((value) => valueOf(value, this.context));
        this.effects.push({
          kind: 'call',
          token: token.id,
          elementId: task.id,
          delegate,
          method,
          fields,
          arguments: values,
        });
      } else if (expression) {
        this.resume(token, task, { value: valueOf(expression, this.context) });
      } else {
        throw this.failure(task, `No delegate is registered as "${delegate}".`);
      }
    });
  }

  private resume(token: Token, task: ServiceTask, result: DelegateResult = {}): boolean {
    if (result.variables) this.set(result.variables);
    if (task.resultVariable !== undefined) this.set({ [task.resultVariable]: result.value ?? null });
    if (result.error === undefined) this.finish(token);
    else this.raise(task, result.error, token);
    return true;
  }

  /** The nearest boundary event with the error's code catches it, or failing that one with no code. */
  private raise(source: Element, code: string | undefined, from: Token | undefined): void {
    for (let token = from; token; token = this.find(token.scope)) {
      const events = this.eventsAt(this.element(token.at));
      const catching = (wanted: string | undefined): Element | undefined =>
        events.find(
          (event) => 'trigger' in event && event.trigger.kind === 'error' && event.trigger.code === wanted,
        );
      const catcher = catching(code) ?? catching(undefined);
      if (catcher) return this.trigger(token, catcher);
    }
    throw this.failure(source, `Nothing catches its error${code === undefined ? '' : ` "${code}"`}.`);
  }

  private throwSignal({ name, isGlobal }: Signal): void {
    this.thrown.push(name);
    if (isGlobal) this.effects.push({ kind: 'broadcast', signal: name });
  }

  private deliver(signal: string): boolean {
    let isCaught = false;
    for (const token of [...this.tokens]) {
      for (const event of this.eventsAt(this.element(token.at))) {
        const listens =
          'trigger' in event && event.trigger.kind === 'signal' && event.trigger.name === signal;
        if (!listens || !this.find(token.id)) continue;
        this.trigger(token, event);
        isCaught = true;
      }
    }
    return isCaught;
  }

  private setTimer(event: Element): SetTimer | undefined {
    if (!('trigger' in event) || event.trigger.kind !== 'timer') return undefined;
    const { form, when } = event.trigger;
    const { now } = this.environment;
    const schedule = this.evaluating(event, () => scheduleOf(form, textOf(when, this.context).trim(), now));
    return { ...schedule, event: event.id, isInstant: schedule.due <= now || undefined };
  }

  private fire(token: Token, eventId: string): boolean {
    const timer = token.timers?.find(({ event }) => event === eventId);
    if (!timer) return false;
    const event = this.element(eventId);
    this.instantTimers = timer.isInstant && (this.instantTimers ?? 0) + 1;
    if ((this.instantTimers ?? 0) > MAX_INSTANT_TIMERS)
      throw this.failure(event, 'It loops on timers that never wait.');
    const next = nextRepetition(timer, this.environment.now);
    const others = token.timers?.filter((other) => other !== timer) ?? [];
    const updated = { ...token, timers: next ? [...others, { ...next, event: eventId }] : others };
    this.tokens = this.tokens.map((other) => (other === token ? updated : other));
    this.trigger(updated, event);
    return true;
  }

  private trigger(token: Token, event: Element): void {
    if (event.kind === 'boundary' && !event.interrupts)
      return this.leave(event, { scope: token.scope, isSide: true });
    this.remove(token);
    this.leave(event, token);
  }

  /** The events that a token at this element waits for. */
  private eventsAt(element: Element): readonly Element[] {
    return element.kind === 'catch'
      ? [element]
      : element.boundaries.map((id) => this.element(id) as BoundaryEvent);
  }

  private refuseDeadlock(): void {
    const places = this.tokens.map(({ at }) => this.element(at));
    const canMove = places.some(({ kind, boundaries }) =>
      kind === 'subprocess' ? boundaries.length > 0 : kind !== 'parallel',
    );
    const join = places.find(({ kind }) => kind === 'parallel');
    if (join && !canMove) throw this.failure(join, 'It waits for a branch that can never arrive.');
  }

  private set(variables: Variables): void {
    this.context = { ...this.context, variables: { ...this.context.variables, ...variables } };
  }

  private find(id: number | undefined): Token | undefined {
    return this.tokens.find((token) => token.id === id);
  }

  private element(id: string): Element {
    return elementOf(this.definition, id);
  }

  private evaluating<Result>(element: Element, work: () => Result): Result {
    return evaluatingAt(this.definition, element.id, work);
  }

  private failure(element: Element, reason: string): StepFailure {
    return new StepFailure(this.definition, element.id, reason);
  }
}
