import {
  type BusinessDate,
  Decimal,
  InvalidProblem,
  parseAmount,
  suggestNearest,
  type ValidationError,
} from 'countersign/platform/internal';
import type { TextRow } from '../engine/fact-engine.js';
import { type FieldType, printFieldType } from '../model/field-type.js';
import { canonicalMember, holdsExactly } from '../model/member-text.js';
import { type Field, NO_MEMBER, type Store } from '../model/model.js';

/** One fact as JSON gives it, by field name. A vector is a list, or text with `;` between its values. */
export type FactValues = Readonly<Record<string, unknown>>;

/** By store, whole rows that stand in for the live rows of the same date and key, or are added to them. */
export type FactBranch = ReadonlyMap<string, readonly FactValues[]>;

/**
 * Facts as rows of text in the order of the store's fields, rounded as a load would round them. An unknown field is
 * refused, since a misspelt amount would otherwise count as none.
 */
export function readFacts(store: Store, facts: readonly FactValues[]): TextRow[] {
  const names = store.fields.map(({ name }) => name);
  const errors: ValidationError[] = [];
  const rows = facts.map((fact, index) => {
    for (const fieldName of Object.keys(fact).filter((name) => !names.includes(name))) {
      const reason = `The store ${store.name} has no field "${fieldName}".${suggestNearest(fieldName, names)}`;
      errors.push({ index, fieldName, reason, action: `Use its fields: ${names.join(', ')}.` });
    }
    return store.fields.map((field) => {
      const given = Object.hasOwn(fact, field.name) ? fact[field.name] : null;
      const value = readValue(field.type, given);
      if (value === undefined) errors.push({ index, ...misfit(field, given) });
      return value ?? null;
    });
  });
  if (errors.length > 0) throw new InvalidProblem(errors);
  return rows;
}

/** Like `readFacts`, for facts of one date. They need not say it, and may not say another. */
export function readDatedFacts(
  store: Store,
  facts: readonly FactValues[],
  asOfDate?: BusinessDate,
): TextRow[] {
  const rows = readFacts(store, facts);
  const at = store.fields.findIndex(({ name }) => name === store.asOfField);
  if (at < 0 || asOfDate === undefined) return rows;
  const index = rows.findIndex((row) => (row[at] ?? asOfDate) !== asOfDate);
  if (index < 0) return rows.map((row) => row.with(at, asOfDate));
  throw new InvalidProblem({
    index,
    fieldName: store.asOfField,
    reason: `The fact is of ${rows[index]?.[at]}, and the request is for ${asOfDate}.`,
    action: 'Make the two agree, or leave one out.',
  });
}

function readValue(type: FieldType, given: unknown): string | null | undefined {
  if (given === null || given === undefined) return null;
  if (Array.isArray(given)) return type.kind === 'vector' ? readVector(type, given) : undefined;
  if (typeof given !== 'string' && typeof given !== 'number' && typeof given !== 'boolean') return undefined;
  const text = String(given).trim();
  if (text === '') return null;
  if (type.kind === 'string') return text;
  if (type.kind === 'vector') return readVector(type, text.split(';'));
  if (type.kind === 'decimal') return readDecimal(type, text);
  return text === NO_MEMBER ? undefined : canonicalMember(type, text);
}

function readVector(type: FieldType & { scale: number }, elements: readonly unknown[]): string | undefined {
  const values = elements.map((element) => readDecimal(type, element));
  return values.length === 0 || values.includes(undefined) ? undefined : values.join(';');
}

function readDecimal(type: FieldType & { scale: number }, given: unknown): string | undefined {
  const amount = parseAmount(given);
  if (amount === undefined) return undefined;
  const rounded = new Decimal(amount).toDecimalPlaces(type.scale);
  return holdsExactly(type, rounded) ? rounded.toFixed() : undefined;
}

function misfit(field: Field, given: unknown): ValidationError {
  return {
    fieldName: field.name,
    reason: `${JSON.stringify(given).slice(0, 100)} does not fit ${field.name}, whose type is ${printFieldType(field.type)}.`,
    action: 'Write numbers plainly, dates as YYYY-MM-DD, and booleans as true or false.',
  };
}
