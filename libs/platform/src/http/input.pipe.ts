import { type ArgumentMetadata, Injectable, type PipeTransform, type Type } from '@nestjs/common';
import { validateSync, type ValidationError as ConstraintFailure } from 'class-validator';
import { requestContext } from '../operations/request-context.js';
import { InvalidProblem, type ValidationError } from '../problems/problem.js';
import { inputInstance } from './input-instance.js';

const UNCHECKED_TYPES: unknown[] = [undefined, Object, Array, String, Number, Boolean];

/** What the pipe has checked, so that the service behind a route does not check it again. */
const checked = new WeakSet<object>();

/** Validates each body and query that is declared as a class. An unknown field is refused, never ignored. */
@Injectable()
export class InputPipe implements PipeTransform {
  transform(value: unknown, { type, metatype }: ArgumentMetadata): unknown {
    if (type === 'body' && value === undefined && requestContext.getStore()?.hasRawBody) {
      throw new InvalidProblem({
        reason: 'The body is not marked as JSON.',
        action: 'Send it with the header Content-Type: application/json.',
      });
    }
    if ((type !== 'body' && type !== 'query') || UNCHECKED_TYPES.includes(metatype)) return value;
    const input = validateInput(metatype as Type<object>, value ?? {});
    checked.add(input);
    return input;
  }
}

/** Checks a plain value against a class's fields, and returns an instance. `index` places it in a list. */
export function validateInput<Input extends object>(
  type: Type<Input>,
  value: unknown,
  index?: number,
): Input {
  if (value instanceof type && checked.has(value)) return value;
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new InvalidProblem({ index, reason: 'Expected a JSON object.', action: 'Send an object: { … }.' });
  }
  const input = inputInstance(type, value);
  const failures = validateSync(input, {
    whitelist: true,
    forbidNonWhitelisted: true,
    forbidUnknownValues: false,
    stopAtFirstError: true,
  });
  if (failures.length === 0) return input;
  throw new InvalidProblem(failures.flatMap((failure) => describe(failure, '', index)));
}

function describe(failure: ConstraintFailure, parent: string, index?: number): ValidationError[] {
  const fieldName = parent + failure.property;
  const own = Object.entries(failure.constraints ?? {}).map(([constraint, message]) =>
    constraint === 'whitelistValidation'
      ? { index, fieldName, reason: `${fieldName} is not a known field.`, action: 'Remove or rename it.' }
      : { index, fieldName, reason: `${parent}${message}.`, action: `Correct ${fieldName}.` },
  );
  return [...own, ...(failure.children ?? []).flatMap((child) => describe(child, `${fieldName}.`, index))];
}
