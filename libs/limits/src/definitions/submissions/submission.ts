import {
  type ErrorPlace,
  forEachYielding,
  startValidation,
  type ValidationError,
  type ValidationErrorHandler,
  type ValidationRun,
} from 'countersign/platform/internal';
import type { AccessService, Caller } from 'countersign/security/internal';
import { BYPASS_ROLE } from '../permissions/limit-rights.service.js';

export type DefinitionKind = 'limit' | 'structure';

export interface Row {
  /** Its place among the records of the input, from 0. */
  readonly index: number;
}

/** A field is undefined if the input does not give it, and null if the input clears it. */
export type SubmittedRow<Fields> = Row & {
  /** The version that an export gave the row. */
  readonly version?: number | null;
} & { readonly [Name in keyof Fields]?: Fields[Name] | null };

/** Structures or limits as they came in, from a file or as JSON. */
export interface Submission<Fields> {
  readonly rows: readonly SubmittedRow<Fields>[];
  /** What could not be read. Such a field is missing from its row. */
  readonly errors: readonly ValidationError[];
  /** `create` and `edit` are for one object, and answer a wrong state or a lack of rights with their own status. */
  readonly kind: 'file' | 'create' | 'edit';
  placeOf(row: Row, field?: string): ErrorPlace;
}

export interface Submitter {
  readonly caller: Caller;
  /** Changes are put in force without approval. */
  readonly bypass: boolean;
  /** One error refuses the whole input. */
  readonly atomic: boolean;
  readonly dryRun?: boolean;
  /** The answer lists each change, for a preview. */
  readonly listsChanges?: boolean;
  /** For the history and the audit record. */
  readonly comment?: string;
}

export function submitterOf(
  caller: Caller,
  access: AccessService,
  more: Pick<Submitter, 'dryRun' | 'comment' | 'listsChanges'> = {},
): Submitter {
  return { ...more, caller, bypass: access.hasRole(caller, BYPASS_ROLE), atomic: true };
}

export function submissionOf<Fields>(
  kind: 'create' | 'edit',
  fields: Omit<SubmittedRow<Fields>, 'index'>,
): Submission<Fields> {
  const row = { ...fields, index: 0 } as SubmittedRow<Fields>;
  return { kind, rows: [row], errors: [], placeOf: ({ index }, fieldName) => ({ index, fieldName }) };
}

/** Begins the validation of an input, with the faults that reading it has found. */
export async function startRun(
  subject: string,
  submission: Submission<unknown>,
  { caller, atomic }: Submitter,
  handler: ValidationErrorHandler,
): Promise<ValidationRun<Row>> {
  const run = startValidation<Row>({ subject, caller, atomic }, handler, (row, field) =>
    submission.placeOf(row, field),
  );
  await forEachYielding(submission.errors, (error) => run.report(error));
  return run;
}

/** What a row gives for a field. If it gives nothing, what is stored stays; if it clears the field, the default. */
export function given<Value>(
  value: Value | null | undefined,
  stored: Value | undefined,
  blank: Value,
): Value {
  return (value === undefined ? stored : value) ?? blank;
}

/** A file's cells lose the blanks around them. So does JSON, or its export would not import unchanged. */
export function trimmed(text: string | null | undefined): string | null | undefined {
  return typeof text === 'string' ? text.trim() || null : text;
}
