import { type BpmnNode, ElementFault, type Extension, tagOf } from './bpmn-node.js';

const ACTIVITI = /^https?:\/\/activiti\.org\/bpmn$/;
const OTHER_ENGINES = /camunda\.org\/schema\/(1\.0\/bpmn|zeebe)|flowable\.org\/bpmn|operaton\.org/;
const SERVICE = [
  'class',
  'delegateExpression',
  'expression',
  'type',
  'resultVariable',
  'resultVariableName',
  'field',
];

/** By element, Activiti's attributes and extension elements that have a meaning here. */
const SUPPORTED: Readonly<Record<string, readonly string[]>> = {
  process: [],
  startEvent: ['initiator', 'formProperty'],
  userTask: ['assignee', 'candidateUsers', 'candidateGroups', 'formProperty'],
  serviceTask: SERVICE,
  sendTask: SERVICE,
};
/** Modellers write these out, and they ask for what happens anyway. */
const HARMLESS = new Set(['async=false', 'exclusive=true']);

/** Reads Activiti's additions to BPMN, under whichever prefix a file gives them. */
export class ActivitiDialect {
  private readonly own = new Set<string>();
  private readonly foreign = new Set<string>();

  constructor(xml: string) {
    for (const [, prefix = '', uri = ''] of xml.matchAll(/xmlns:([\w.-]+)\s*=\s*["']([^"']*)/g)) {
      if (ACTIVITI.test(uri)) this.own.add(prefix);
      else if (prefix === 'activiti' || OTHER_ENGINES.test(uri)) this.foreign.add(prefix);
    }
  }

  attribute(node: BpmnNode, name: string): string | undefined {
    return [...this.own]
      .map((prefix) => node.$attrs?.[`${prefix}:${name}`])
      .find((value) => value !== undefined);
  }

  extensions(node: BpmnNode, name: string): Extension[] {
    const all = node.extensionElements?.values ?? [];
    return all.filter(({ $type }) => [...this.own].some((prefix) => $type === `${prefix}:${name}`));
  }

  /** To ignore another engine's `candidateGroups` would open a task to everyone. A modeller's own notes are ignored. */
  refuseUnsupported(node: BpmnNode): void {
    const extensions = (node.extensionElements?.values ?? []).map(({ $type }) => [$type, ''] as const);
    for (const [qualified, value] of [...Object.entries(node.$attrs ?? {}), ...extensions]) {
      const [prefix = '', name = ''] = qualified.split(':');
      const isKnown = SUPPORTED[tagOf(node)]?.includes(name) || HARMLESS.has(`${name}=${value}`);
      if (this.foreign.has(prefix) || (this.own.has(prefix) && !isKnown)) {
        throw new ElementFault(`${qualified} is not supported.`);
      }
    }
  }
}
