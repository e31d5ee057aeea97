import { parseTemplate } from '../expressions/parse-template.js';
import type { ActivitiDialect } from './activiti-dialect.js';
import { type BpmnNode, ElementFault, tagOf } from './bpmn-node.js';
import type { Element, ElementBase, Timer, Trigger } from './definition.js';
import { readServiceTask, readUserTask } from './read-tasks.js';
import { scheduleOf } from './timer-schedule.js';

/** Reads one task, gateway, event or subprocess, or throws what is wrong with it. */
export function readElement(node: BpmnNode, base: ElementBase, dialect: ActivitiDialect): Element {
  refuseUnsupportedTraits(node);
  const triggerOf = <Kind extends Trigger['kind']>(
    ...kinds: Kind[]
  ): (Trigger & { kind: Kind }) | undefined =>
    readTrigger(node, kinds, dialect) as (Trigger & { kind: Kind }) | undefined;
  switch (tagOf(node)) {
    case 'startEvent':
      triggerOf();
      return { ...base, kind: 'start', initiator: dialect.attribute(node, 'initiator') };
    case 'endEvent':
      return { ...base, kind: 'end', throws: triggerOf('signal', 'error') };
    case 'intermediateThrowEvent':
      return { ...base, kind: 'throw', signal: triggerOf('signal') };
    case 'intermediateCatchEvent':
      return { ...base, kind: 'catch', trigger: required(triggerOf('signal', 'timer')) };
    case 'boundaryEvent': {
      const trigger = required(triggerOf('signal', 'timer', 'error'));
      return {
        ...base,
        kind: 'boundary',
        trigger,
        interrupts: trigger.kind === 'error' || node.cancelActivity !== false,
      };
    }
    case 'userTask':
      return readUserTask(node, base, dialect);
    case 'serviceTask':
    case 'sendTask':
      return readServiceTask(node, base, dialect);
    case 'task':
    case 'manualTask':
      return { ...base, kind: 'plain' };
    case 'exclusiveGateway':
      return { ...base, kind: 'exclusive' };
    case 'parallelGateway':
      return { ...base, kind: 'parallel' };
    case 'subProcess':
      return { ...base, kind: 'subprocess', start: startOf(node) };
    default:
      throw new ElementFault('This kind of element is not supported.');
  }
}

/** The id of the start event of a process or subprocess. */
export function startOf(container: BpmnNode): string {
  const [start, ...others] = (container.flowElements ?? []).filter((node) => tagOf(node) === 'startEvent');
  if (start?.id === undefined || others.length > 0)
    throw new ElementFault('It needs exactly one start event.');
  return start.id;
}

function refuseUnsupportedTraits(node: BpmnNode): void {
  const traits = {
    'A loop or multi-instance marker': node.loopCharacteristics,
    'An event subprocess': node.triggeredByEvent,
    Compensation: node.isForCompensation,
    'A start or completion quantity': (node.startQuantity ?? 1) !== 1 || (node.completionQuantity ?? 1) !== 1,
    'A data association': node.dataInputAssociations?.length || node.dataOutputAssociations?.length,
    'A reference to an event definition': node.eventDefinitionRef?.length,
    'More than one event definition': (node.eventDefinitions?.length ?? 0) > 1,
  };
  const [trait] = Object.entries(traits).find(([, isPresent]) => isPresent) ?? [];
  if (trait) throw new ElementFault(`${trait} is not supported.`);
}

function readTrigger(
  node: BpmnNode,
  kinds: readonly string[],
  dialect: ActivitiDialect,
): Trigger | undefined {
  const [event] = node.eventDefinitions ?? [];
  if (!event) return undefined;
  const kind = tagOf(event).replace('EventDefinition', '');
  if (!kinds.includes(kind)) throw new ElementFault(`Its ${tagOf(event)} is not supported.`);
  dialect.refuseUnsupported(event);
  if (kind === 'timer') return readTimer(event);
  if (kind === 'error') return { kind, code: event.errorRef?.errorCode ?? event.errorRef?.id };
  const name = event.signalRef?.name ?? event.signalRef?.id;
  if (!event.signalRef || name === undefined) throw new ElementFault('It names no signal.');
  return {
    kind: 'signal',
    name,
    isGlobal: dialect.attribute(event.signalRef, 'scope') !== 'processInstance',
  };
}

function readTimer(event: BpmnNode): Timer {
  const forms = { duration: event.timeDuration, date: event.timeDate, cycle: event.timeCycle };
  const [given, ...others] = Object.entries(forms).filter(([, value]) => value?.body?.trim());
  if (!given || others.length > 0)
    throw new ElementFault('It needs one of timeDuration, timeDate and timeCycle.');
  const source = given[1]?.body?.trim() ?? '';
  const timer: Timer = { kind: 'timer', form: given[0] as Timer['form'], when: parseTemplate(source) };
  if (timer.when.every((part) => typeof part === 'string')) scheduleOf(timer.form, source, 0);
  return timer;
}

function required<Found>(trigger: Found | undefined): Found {
  if (trigger === undefined) throw new ElementFault('It needs an event definition.');
  return trigger;
}
