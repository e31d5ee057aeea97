import type { Definition } from '../definitions/definition.js';
import { type Context, namesOf } from '../expressions/evaluate.js';
import { type Expression, ExpressionError, type Template } from '../expressions/syntax.js';
import type { Variables } from '../expressions/variables.js';

/** Stands for a part of a name that only a running instance can tell. */
const UNKNOWN = '\0';
/** The most readings of one template that are followed. Each choice in it doubles them. */
const MOST_READINGS = 1024;

/** The groups that the processes' tasks and buttons can name with any of these sets of variables, whichever way each choice goes. */
export function possibleGroups(
  definitions: readonly Definition[],
  variableSets: readonly Variables[],
): string[] {
  const templates = new Map(definitions.flatMap(groupTemplates).map((each) => [JSON.stringify(each), each]));
  const groups = new Set<string>();
  for (const variables of variableSets) {
    const context: Context = { variables, findFunction: () => undefined };
    for (const template of templates.values())
      for (const name of namesIn(template, context)) groups.add(name);
  }
  return [...groups];
}

function groupTemplates({ elements }: Definition): Template[] {
  return [...elements.values()].flatMap((task) =>
    task.kind === 'user'
      ? [...task.groups, ...task.buttons.flatMap(({ groups }) => (groups ? [groups] : []))]
      : [],
  );
}

function namesIn(template: Template, context: Context): string[] {
  let readings = [''];
  for (const part of template) {
    const endings = typeof part === 'string' ? [part] : textsOf(part, context);
    readings = readings.flatMap((start) => endings.map((end) => start + end)).slice(0, MOST_READINGS);
  }
  const names = readings.flatMap((reading) => reading.split(',')).map((name) => name.trim());
  return names.filter((name) => name !== '' && !name.includes(UNKNOWN));
}

function textsOf(expression: Expression, context: Context): string[] {
  if (expression.kind === 'choice')
    return [...textsOf(expression.yes, context), ...textsOf(expression.no, context)];
  try {
    const text = namesOf([expression], context).join(',');
    return [text === '' && expression.kind !== 'literal' ? UNKNOWN : text];
  } catch (error) {
    if (error instanceof ExpressionError) return [UNKNOWN];
    throw error;
  }
}
