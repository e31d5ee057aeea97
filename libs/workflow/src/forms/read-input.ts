import {
  InvalidProblem,
  isBusinessDate,
  parseAmount,
  suggestNearest,
  type ValidationError,
} from 'countersign/platform/internal';
import type { Decision } from '../contract/commands.js';
import type { Button, FormProperty } from '../definitions/definition.js';
import { toVariable, toNumber } from '../expressions/coercions.js';
import { type Context, valueOf } from '../expressions/evaluate.js';
import type { Variables, VariableValue } from '../expressions/variables.js';

const MAX_TEXT_LENGTH = 10_000;

interface PropertyType {
  expected(property: FormProperty): string;
  /** The value to store, or nothing if it is not of this type. */
  read(value: string, property: FormProperty): VariableValue;
}

const TEXT: PropertyType = {
  expected: () => `text of at most ${MAX_TEXT_LENGTH} characters`,
  read: (value) => (value.length <= MAX_TEXT_LENGTH ? value : undefined),
};

const TYPES: Readonly<Record<string, PropertyType>> = {
  long: {
    expected: () => 'a whole number',
    read: (value) => (/^-?\d{1,15}$/.test(value) ? Number(value) : undefined),
  },
  double: {
    expected: () => 'a decimal number',
    read: (value) => (parseAmount(value) === undefined ? undefined : toVariable(toNumber(value))),
  },
  boolean: {
    expected: () => 'true or false',
    read: (value) => (value === 'true' || value === 'false' ? value === 'true' : undefined),
  },
  date: {
    expected: () => 'a date that exists, written as YYYY-MM-DD',
    read: (value) => (isBusinessDate(value) ? value : undefined),
  },
  enum: {
    expected: ({ values }) => `one of ${values.map(({ id }) => id).join(', ')}`,
    read: (value, { values }) => values.find(({ id }) => id === value)?.id,
  },
};

/** The variables that a press sets. Every fault in the caller's input is reported at once. */
export function readInput(
  decision: Decision,
  button: Button,
  properties: readonly FormProperty[],
  context: Context,
): Variables {
  const given = new Map(Object.entries(decision.variables ?? {}));
  const errors = undeclared([...given.keys()], properties);
  if (button.requires.includes('comment') && !decision.comment?.trim()) {
    errors.push({
      fieldName: 'comment',
      reason: `${button.key} needs a comment.`,
      action: 'Say why in `comment`.',
    });
  }
  const variables: [string, VariableValue][] = [];
  for (const property of properties) {
    const { id, variable } = property;
    const type = TYPES[property.type] ?? TEXT;
    const fault = (reason: string): number =>
      errors.push({ fieldName: `variables.${id}`, reason, action: `Give ${type.expected(property)}.` });
    const value = given.get(id) ?? (property.default && valueOf(property.default, context)) ?? '';
    const isScalar = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
    if (isScalar && String(value).trim() === '') {
      if (property.required || button.requires.includes(id))
        fault(`${button.key} needs the variable "${id}".`);
      // What an earlier press left there must not pass for this caller's answer.
      else if (Object.hasOwn(context.variables, variable)) variables.push([variable, undefined]);
      continue;
    }
    const stored = isScalar ? type.read(String(value), property) : undefined;
    if (stored === undefined) fault(`The variable "${id}" must be ${type.expected(property)}.`);
    variables.push([variable, stored]);
  }
  if (errors.length > 0) throw new InvalidProblem(errors);
  return Object.fromEntries(variables);
}

function undeclared(names: readonly string[], properties: readonly FormProperty[]): ValidationError[] {
  const ids = properties.map(({ id }) => id);
  return names
    .filter((name) => !ids.includes(name))
    .slice(0, 100)
    .map((name) => ({
      fieldName: `variables.${name}`,
      reason: `The variable "${name}" cannot be set here.${suggestNearest(name, ids)}`,
      action: ids.length > 0 ? `Set only ${ids.join(', ')}.` : 'Leave out `variables`.',
    }));
}
