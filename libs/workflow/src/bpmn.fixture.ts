import { readBpmn } from './definitions/read-bpmn.js';
import { earliestTimer, statusOf } from './stepper/state.js';
import { Transition } from './stepper/transition.js';

export const NOW = Date.UTC(2026, 0, 31, 12);

/** A file whose process starts at `start`. It declares the signals S0 to S2 and the errors E0 and E1. */
export function bpmn(body: string, id = 'sample'): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:activiti="http://activiti.org/bpmn"
  xmlns:camunda="http://camunda.org/schema/1.0/bpmn" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  id="samples" targetNamespace="countersign">
  <signal id="S0" name="S0" /><signal id="S1" name="S1" /><signal id="S2" name="S2" activiti:scope="processInstance" />
  <error id="E0" errorCode="E0" /><error id="E1" errorCode="E1" />
  <process id="${id}" isExecutable="true"><startEvent id="start" />${body}</process>
</definitions>`;
}

/** A flow with the id `from-to`. */
export function flow(from: string, to: string, condition?: string): string {
  const test =
    condition && `<conditionExpression xsi:type="tFormalExpression">\${${condition}}</conditionExpression>`;
  return `<sequenceFlow id="${from}-${to}" sourceRef="${from}" targetRef="${to}">${test ?? ''}</sequenceFlow>`;
}

export const path = (...ids: string[]) =>
  ids
    .slice(1)
    .map((id, at) => flow(ids[at], id))
    .join('');
export const tasks = (...ids: string[]) => ids.map((id) => `<userTask id="${id}" />`).join('');
export const signal = (name: string) => `<signalEventDefinition signalRef="${name}" />`;
export const error = (code?: string) => `<errorEventDefinition ${code ? `errorRef="${code}"` : ''} />`;
export const timer = (when: string, form = 'timeDuration') =>
  `<timerEventDefinition><${form} xsi:type="tFormalExpression">${when}</${form}></timerEventDefinition>`;
export const catching = (id: string, event: string) =>
  `<intermediateCatchEvent id="${id}">${event}</intermediateCatchEvent>`;
export const throwing = (id: string, name: string) =>
  `<intermediateThrowEvent id="${id}">${signal(name)}</intermediateThrowEvent>`;
export const boundary = (id: string, host: string, event: string, interrupts = true) =>
  `<boundaryEvent id="${id}" attachedToRef="${host}" cancelActivity="${interrupts}">${event}</boundaryEvent>`;
export const extensions = (inner: string) => `<extensionElements>${inner}</extensionElements>`;

/** One instance in memory. A delegate answers at once. */
export class Trial {
  now = NOW;
  readonly effects = [];
  readonly calls = [];

  private constructor(
    readonly definition,
    public state,
    private readonly delegates,
  ) {}

  static async start(xml: string, variables = {}, delegates = {}): Promise<Trial> {
    const { definitions, faults } = await readBpmn(xml);
    if (faults.length > 0) throw new Error(faults.join('\n'));
    return new Trial(definitions[0], { tokens: [], variables }, delegates).send({ kind: 'start' });
  }

  get status(): string {
    return statusOf(this.definition, this.state);
  }

  /** The ids of the user tasks and catch events at which it waits. */
  get waiting(): string[] {
    const places = this.state.tokens.map(({ at }) => at);
    return places.filter((at) => ['user', 'catch'].includes(this.definition.elements.get(at).kind)).sort();
  }

  complete(id: string): this {
    return this.send({ kind: 'complete', token: this.state.tokens.find(({ at }) => at === id).id });
  }

  signal(name: string): this {
    return this.send({ kind: 'signal', name });
  }

  /** Moves the clock on to the next timer, and fires it. */
  wait(): this {
    const { due, token, event } = earliestTimer(this.state);
    this.now = Math.max(this.now, due);
    return this.send({ kind: 'timer', token, event });
  }

  send(event): this {
    const transition = new Transition(this.definition, this.state, {
      now: this.now,
      maxElements: 1000,
      findFunction: () => undefined,
      canRun: (key) => key in this.delegates,
    }).send(event);
    for (let call = transition.nextCall; call; call = transition.nextCall) {
      this.calls.push(call);
      transition.answer(this.delegates[call.delegate]);
    }
    // Between steps an instance is stored as JSON.
    this.state = JSON.parse(JSON.stringify(transition.state));
    this.effects.push(...transition.effects);
    return this;
  }
}
