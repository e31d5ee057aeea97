import { parseTemplate } from '../expressions/parse-template.js';
import { soleExpression, type Template } from '../expressions/syntax.js';
import { ElementFault, type Extension } from './bpmn-node.js';
import type { Button, Form, FormProperty, Presser } from './definition.js';

const PRESSERS: readonly string[] = ['candidates', 'people', 'makers', 'anyone'] satisfies Presser[];
const TYPES = ['string', 'long', 'double', 'boolean', 'date', 'enum', 'user'];
/** Form properties that describe the task, and are not variables for a caller to set. */
const RESERVED = ['editable', 'notify', 'action', 'comment'];

/** The buttons and variables that a user task declares with `activiti:formProperty`. */
export function readForm(declared: readonly Extension[]): Form {
  const find = (id: string): Extension | undefined => declared.find((property) => property.id === id);
  const properties = declared
    .filter(
      ({ id = '', variable, writable }) =>
        variable !== 'button' && writable !== 'false' && !RESERVED.includes(id),
    )
    .map(readProperty);
  const explicit = declared.filter(({ variable }) => variable === 'button').map(readButton);
  const always = find('comment')?.required === 'true' ? ['comment'] : [];
  const buttons = (explicit.length > 0 ? explicit : impliedButtons(find('action'), find('editable'))).map(
    (button) => ({
      ...button,
      requires: [...new Set([...always, ...button.requires])],
    }),
  );
  for (const name of buttons.flatMap(({ requires }) => requires)) {
    if (name !== 'comment' && !properties.some(({ id }) => id === name)) {
      throw new ElementFault(`A button requires "${name}", which is no form property of the task.`);
    }
  }
  return {
    buttons,
    properties,
    editable: flagOf(find('editable'), false),
    notifies: flagOf(find('notify'), true),
  };
}

/** Text such as `approved` would silently be false for ever, so a condition must be one `${…}`. */
export function readCondition(source: string): Template {
  const condition = parseTemplate(source.trim());
  if (soleExpression(condition)) return condition;
  throw new ElementFault(`The condition "${source.trim()}" must be one \${…} expression.`);
}

/** A task that was not written for buttons must still be possible to complete. */
function impliedButtons(action: Extension | undefined, editable: Extension | undefined): Button[] {
  const complete = editable ? [] : [{ id: 'COMPLETE', name: 'Complete' }];
  const choices = action?.$children?.length ? valuesOf(action) : complete;
  return choices.map(({ id, name }) => ({ key: id, name, style: {}, requires: [], who: ['candidates'] }));
}

function readButton(property: Extension): Button {
  const values = Object.fromEntries(valuesOf(property).map(({ id, name }) => [id, name]));
  const { name, workflowKey, requires = '', who = 'candidates', when, candidateGroups, ...style } = values;
  if (!name || !workflowKey)
    throw new ElementFault(`The button "${property.id}" needs a name and a workflowKey.`);
  // A misspelt `candidateGroups` must not pass for a style, which would leave the button to the whole task.
  const stray = Object.keys(style).find(
    (key) => !/^(color|background|border|font|text|padding|margin|opacity)/.test(key),
  );
  if (stray !== undefined)
    throw new ElementFault(`The button "${property.id}" has the unknown value "${stray}".`);
  if (!listed(who).every((presser) => PRESSERS.includes(presser))) {
    throw new ElementFault(`"who" of the button "${property.id}" may list ${PRESSERS.join(', ')}.`);
  }
  return {
    key: workflowKey,
    name,
    style,
    requires: listed(requires),
    who: listed(who) as Presser[],
    when: when === undefined ? undefined : readCondition(when),
    groups: candidateGroups === undefined ? undefined : parseTemplate(candidateGroups),
  };
}

function readProperty(property: Extension): FormProperty {
  const { id, type = 'string' } = property;
  if (!id) throw new ElementFault('A form property needs an id.');
  if (!TYPES.includes(type))
    throw new ElementFault(`The type of "${id}" must be one of ${TYPES.join(', ')}.`);
  if (property.expression !== undefined || property.variable === 'action') {
    throw new ElementFault(`The form property "${id}" can only be stored in a variable of its own.`);
  }
  return {
    id,
    name: property.name ?? id,
    variable: property.variable ?? id,
    type,
    required: property.required === 'true',
    values: valuesOf(property),
    default: property.default === undefined ? undefined : parseTemplate(property.default),
  };
}

function flagOf(property: Extension | undefined, otherwise: boolean): boolean {
  if (!property) return otherwise;
  if (property.name === 'true' || property.name === 'false') return property.name === 'true';
  throw new ElementFault(`The name of the form property "${property.id}" must be true or false.`);
}

function valuesOf(property: Extension): { id: string; name: string }[] {
  return (property.$children ?? []).map(({ id = '', name = id }) => ({ id, name }));
}

function listed(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}
