import { BpmnModdle } from 'bpmn-moddle';
import { messageOf } from 'countersign/platform/internal';
import { ExpressionError } from '../expressions/syntax.js';
import { ActivitiDialect } from './activiti-dialect.js';
import { type BpmnNode, ElementFault, tagOf } from './bpmn-node.js';
import type { Definition, Element, Flow, StartEvent } from './definition.js';
import { findEndlessLoop } from './endless-loop.js';
import { readElement, startOf } from './read-element.js';
import { readCondition } from './read-form.js';

export interface BpmnFile {
  /** Empty if there is any fault. */
  readonly definitions: readonly Definition[];
  /** One sentence each, naming the element. */
  readonly faults: readonly string[];
}

const ACTIVITIES = ['userTask', 'serviceTask', 'sendTask', 'task', 'manualTask', 'subProcess'];
const moddle = new BpmnModdle();

/** Reads the processes of one file. Whatever the engine would not run as BPMN says is a fault. */
export async function readBpmn(xml: string): Promise<BpmnFile> {
  const refused = (faults: string[]): BpmnFile => ({ definitions: [], faults });
  if (/<!(DOCTYPE|ENTITY)/.test(xml.replace(/<!\[CDATA\[.*?\]\]>|<!--.*?-->/gs, ''))) {
    return refused(['A BPMN file may not declare a DOCTYPE or entities.']);
  }
  const parsed = await moddle.fromXML(xml).catch((error: unknown) => oneLine(messageOf(error)));
  if (typeof parsed === 'string') return refused([`It is not BPMN: ${parsed}`]);

  // The parser skips what it cannot read, and says so only in a warning.
  const faults = parsed.warnings
    .filter(({ message }) => !message.startsWith('unsupported document encoding'))
    .map(({ message, element }) => `${element?.id ? `"${element.id}": ` : ''}${oneLine(message)}.`);
  const dialect = new ActivitiDialect(xml);
  const processes = ((parsed.rootElement as BpmnNode).rootElements ?? []).filter(
    (node) => tagOf(node) === 'process',
  );
  if (processes.length === 0) faults.push('It holds no process.');
  const definitions = processes.flatMap((process) => new ProcessReader(dialect, faults).read(process) ?? []);
  return faults.length > 0 ? refused(faults) : { definitions, faults };
}

class ProcessReader {
  private readonly elements = new Map<string, Element>();

  constructor(
    private readonly dialect: ActivitiDialect,
    private readonly faults: string[],
  ) {}

  read(process: BpmnNode): Definition | undefined {
    this.readContainer(process, undefined);
    const loop = findEndlessLoop(this.elements);
    if (loop)
      this.faults.push(`"${loop.id}" is on a loop that never waits. Put a user task or a catch event on it.`);
    return this.attempt(process, (id) => {
      if (process.isExecutable === false) throw new ElementFault('It is marked as not executable.');
      const start = this.elements.get(startOf(process)) as StartEvent;
      return { id, name: process.name ?? id, start, elements: this.elements };
    });
  }

  private readContainer(container: BpmnNode, parent: string | undefined): void {
    const children = container.flowElements ?? [];
    const nodes = children.filter((node) => tagOf(node) !== 'sequenceFlow');
    const flows = children
      .filter((node) => tagOf(node) === 'sequenceFlow')
      .map(withFlowId)
      .flatMap(
        (node) =>
          this.attempt(node, (id) => ({ source: node.sourceRef, flow: readFlow(node, id, nodes) })) ?? [],
      );
    for (const node of nodes) {
      this.attempt(node, (id) => {
        const base = {
          id,
          parent,
          status: node.name?.trim() || id,
          incoming: flows.filter(({ flow }) => flow.target === id).map(({ flow }) => flow.id),
          outgoing: flows.filter(({ source }) => source === node).map(({ flow }) => flow),
          boundaries: nodes.filter((other) => other.attachedToRef === node).map((other) => other.id ?? ''),
        };
        this.elements.set(id, readElement(node, base, this.dialect));
        checkLinks(node, nodes);
      });
      if (tagOf(node) === 'subProcess') this.readContainer(node, node.id);
    }
  }

  /** Notes a fault and carries on, so that a file's faults are all reported at once. */
  private attempt<Result>(node: BpmnNode, read: (id: string) => Result): Result | undefined {
    try {
      if (node.id === undefined) throw new ElementFault('It needs an id.');
      this.dialect.refuseUnsupported(node);
      return read(node.id);
    } catch (error) {
      if (!(error instanceof ElementFault || error instanceof ExpressionError)) throw error;
      this.faults.push(`${tagOf(node)} "${node.id ?? node.name ?? ''}": ${error.message}`);
      return undefined;
    }
  }
}

/** BPMN lets a flow go without an id. It is then known by its ends and its place, which no id can be mistaken for. */
function withFlowId(flow: BpmnNode, position: number): BpmnNode {
  const id = flow.id ?? `${flow.sourceRef?.id ?? ''} to ${flow.targetRef?.id ?? ''} (flow ${position + 1})`;
  return Object.assign(flow, { id });
}

function readFlow(flow: BpmnNode, id: string, siblings: readonly BpmnNode[]): Flow {
  const { sourceRef: source, targetRef: target } = flow;
  if (!source || !target?.id || !siblings.includes(source) || !siblings.includes(target)) {
    throw new ElementFault('It must join two elements of its own process or subprocess.');
  }
  if (tagOf(source) === 'endEvent' || ['startEvent', 'boundaryEvent'].includes(tagOf(target))) {
    throw new ElementFault('It cannot leave an end event, or enter a start or boundary event.');
  }
  const text = flow.conditionExpression?.body?.trim();
  if (text && tagOf(source) === 'parallelGateway')
    throw new ElementFault('A parallel gateway takes no conditions.');
  return {
    id,
    target: target.id,
    condition: text ? readCondition(text) : undefined,
    isDefault: source.default === flow,
  };
}

function checkLinks(node: BpmnNode, siblings: readonly BpmnNode[]): void {
  if (node.default && node.default.sourceRef !== node)
    throw new ElementFault('Its default flow does not leave it.');
  if (tagOf(node) !== 'boundaryEvent') return;
  const host = node.attachedToRef;
  if (!host || !siblings.includes(host) || !ACTIVITIES.includes(tagOf(host))) {
    throw new ElementFault('It must be attached to a task or a subprocess beside it.');
  }
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ');
}
