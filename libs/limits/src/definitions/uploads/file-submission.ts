import type { Columns, RecordFile, ValuesOf } from 'countersign/files/internal';
import { type Failure, forEachYielding, type ValidationError } from 'countersign/platform/internal';
import type { StructureDefinition } from '../inventory/structure.js';
import type { LimitFields } from '../limits/limit-fields.js';
import { PRECEDENCE } from '../limits/limit.dto.js';
import type { Submission, SubmittedRow } from '../submissions/submission.js';
import { readPairs, readScopeKeys } from './cell-formats.js';
import { LIMIT_FILE, STRUCTURE_FILE } from './columns.js';

type Fail = (failure: Failure) => void;

/** Gives the fields whose cells hold more than one value, and reports those that it cannot read. */
type Refine<Declared extends Columns, Fields> = (
  values: Partial<ValuesOf<Declared>>,
  fail: Fail,
) => Partial<Fields>;

export function structureSubmission(
  file: RecordFile<typeof STRUCTURE_FILE>,
): Promise<Submission<StructureDefinition>> {
  return submissionOfFile(file, STRUCTURE_FILE, ({ scopeKeys, workflowParameters }, fail) => ({
    ...(scopeKeys && { scopeKeys: readScopeKeys(scopeKeys) }),
    ...(workflowParameters && {
      workflowParameters: pairsIn(workflowParameters, 'workflowParameters', fail),
    }),
  }));
}

export function limitSubmission(file: RecordFile<typeof LIMIT_FILE>): Promise<Submission<LimitFields>> {
  return submissionOfFile(file, LIMIT_FILE, ({ status, workflowVariables, precedence = 0 }, fail) => {
    if (precedence < PRECEDENCE.min || precedence > PRECEDENCE.max) {
      const action = `Use a whole number from ${PRECEDENCE.min} to ${PRECEDENCE.max}.`;
      fail({ field: 'precedence', reason: `The precedence ${precedence} is out of range.`, action });
    }
    return {
      ...(status && { status: status.toUpperCase() }),
      ...(workflowVariables && { workflowVariables: pairsIn(workflowVariables, 'workflowVariables', fail) }),
    };
  });
}

/** An empty cell clears its field, and a column that the file lacks leaves it as it is. */
async function submissionOfFile<Declared extends Columns, Fields>(
  file: RecordFile<Declared>,
  columns: Declared,
  refine: Refine<Declared, Fields>,
): Promise<Submission<Fields>> {
  const present = Object.keys(columns).filter((field) => file.columnOf(field) !== undefined);
  const rows = new Array<SubmittedRow<Fields>>(file.records.length + file.refused.length);
  const lines = new Uint32Array(rows.length);
  const errors: ValidationError[] = [...file.errors];
  for (const records of [file.records, file.refused]) {
    await forEachYielding(records, ({ index, line, values }) => {
      const row: Record<string, unknown> = { index };
      for (const field of present) row[field] = values[field] ?? null;
      const fail: Fail = ({ field, reason, action }) =>
        errors.push(file.place({ index, fieldName: field, reason, action }));
      rows[index] = Object.assign(row, refine(values, fail)) as SubmittedRow<Fields>;
      lines[index] = line;
    });
  }
  return {
    kind: 'file',
    rows,
    errors,
    placeOf: ({ index }, fieldName) => ({
      index,
      line: lines[index],
      column: fieldName === undefined ? undefined : file.columnOf(fieldName),
      fieldName,
    }),
  };
}

function pairsIn(text: string, field: string, fail: Fail): Record<string, string> | undefined {
  const pairs = readPairs(text);
  if (pairs) return pairs;
  const action = 'Give each name once, as in Examiners=USERS|Approvers=MANAGERS.';
  fail({ field, reason: `"${text}" is not a list of names and values.`, action });
  return undefined;
}
