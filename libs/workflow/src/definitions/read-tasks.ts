import { parseTemplate } from '../expressions/parse-template.js';
import { soleExpression, type Template } from '../expressions/syntax.js';
import type { ActivitiDialect } from './activiti-dialect.js';
import { type BpmnNode, ElementFault, type Extension, tagOf } from './bpmn-node.js';
import type { ElementBase, MailTask, ServiceTask, UserTask } from './definition.js';
import { readForm } from './read-form.js';

const IMPLEMENTATIONS = ['class', 'delegateExpression', 'expression', 'type'];
const MAIL_FIELDS = ['to', 'cc', 'bcc', 'from', 'subject', 'text', 'html', 'charset'];

export function readUserTask(node: BpmnNode, base: ElementBase, dialect: ActivitiDialect): UserTask {
  const groups = [dialect.attribute(node, 'candidateGroups')];
  const users = [dialect.attribute(node, 'candidateUsers')];
  const assignees = [dialect.attribute(node, 'assignee')];
  for (const resource of node.resources ?? []) {
    const source = resource.resourceAssignmentExpression?.expression?.body;
    if (source === undefined) throw new ElementFault(`Its ${tagOf(resource)} needs a formal expression.`);
    const [unmarked, people] =
      tagOf(resource) === 'potentialOwner' ? [groups, users] : [assignees, assignees];
    for (const entry of source.match(/(?:[$#]\{[^}]*\}|\([^)]*\)|[^,])+/g) ?? ['']) {
      const [, kind, name] = /^\s*(user|group)\((.*)\)\s*$/s.exec(entry) ?? [];
      (kind === undefined ? unmarked : kind === 'user' ? people : groups).push(name ?? entry);
    }
  }
  const form = readForm(dialect.extensions(node, 'formProperty'));
  return {
    ...base,
    ...form,
    kind: 'user',
    groups: templatesOf(groups),
    users: templatesOf(users),
    assignees: templatesOf(assignees),
  };
}

export function readServiceTask(
  node: BpmnNode,
  base: ElementBase,
  dialect: ActivitiDialect,
): ServiceTask | MailTask {
  const [way, ...others] = IMPLEMENTATIONS.filter((name) => dialect.attribute(node, name) !== undefined);
  if (!way || others.length > 0)
    throw new ElementFault(`It needs exactly one of activiti:${IMPLEMENTATIONS.join(', ')}.`);
  const source = dialect.attribute(node, way)?.trim() ?? '';
  const fields = new Map(dialect.extensions(node, 'field').map(readField));
  if (way === 'type') return checkMailTask(source, { ...base, kind: 'mail', fields });

  const resultVariable =
    dialect.attribute(node, 'resultVariable') ?? dialect.attribute(node, 'resultVariableName');
  const task: ServiceTask = { ...base, kind: 'service', fields, resultVariable };
  if (way === 'class') return { ...task, delegate: source };
  const expression = parseTemplate(source);
  const sole = soleExpression(expression);
  if (way === 'delegateExpression') {
    if (sole?.kind !== 'variable')
      throw new ElementFault('Its delegateExpression must be a name, such as ${apply}.');
    return { ...task, delegate: sole.name };
  }
  // Without a result variable, an expression is there for its effect, which only a delegate can have.
  const fallback = resultVariable === undefined ? undefined : expression;
  if (sole?.kind === 'variable') return { ...task, delegate: sole.name, expression: fallback };
  if (sole?.kind !== 'call' || sole.of.kind !== 'variable') return { ...task, expression };
  const values = sole.values.map((value) => [value]);
  return { ...task, delegate: sole.of.name, method: sole.method, arguments: values, expression: fallback };
}

function checkMailTask(type: string, task: MailTask): MailTask {
  if (type !== 'mail') throw new ElementFault(`activiti:type="${type}" is not supported.`);
  const stray = [...task.fields.keys()].find((name) => !MAIL_FIELDS.includes(name));
  if (stray !== undefined) throw new ElementFault(`The mail field "${stray}" is not supported.`);
  if (!task.fields.has('to') || !(task.fields.has('text') || task.fields.has('html'))) {
    throw new ElementFault('A mail needs the field "to", and "text" or "html".');
  }
  return task;
}

function readField(field: Extension): [string, Template] {
  const child = (tag: string): string | undefined =>
    field.$children?.find((node) => tagOf(node) === tag)?.$body?.trim();
  const text = field.stringValue ?? child('string');
  const expression = field.expression ?? child('expression');
  if (field.name && text !== undefined) return [field.name, [text]];
  if (field.name && expression !== undefined) return [field.name, parseTemplate(expression)];
  throw new ElementFault(`The field "${field.name ?? ''}" needs a name, and a string or an expression.`);
}

function templatesOf(sources: readonly (string | undefined)[]): Template[] {
  return sources.flatMap((source) => (source === undefined ? [] : [parseTemplate(source.trim())]));
}
