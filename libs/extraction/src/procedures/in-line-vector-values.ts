import { InvalidProblem } from 'countersign/platform/internal';
import type { ExtractionProcedure, ProcedureSetting } from './extraction-procedures.js';

/** One row for each element of a vector, counted from 0. A fact with no vector keeps one row, with neither value. */
export const inLineVectorValues: ExtractionProcedure = {
  prepare: (setting) => ({
    reads: [vectorOf(setting)],
    offers: { index: 'count', value: 'amount' },
    expand: ([vector]) =>
      vector
        ? vector.split(';').map((value, index) => ({ index: String(index), value }))
        : [{ index: null, value: null }],
  }),
};

function vectorOf({ properties, fields, measures }: ProcedureSetting): string {
  const named = properties.field ?? properties.measure;
  const vectors = fields.filter(({ type }) => type.kind === 'vector');
  if (fields.length === 0 && typeof named === 'string') return named;
  const candidates = fields.length === 0 ? measures : vectors.map(({ column }) => column);
  const chosen =
    named === undefined
      ? candidates
      : vectors
          .filter((field) => [field.name, field.column].includes(named as string))
          .map(({ column }) => column);
  if (chosen[0] !== undefined && chosen.length === 1) return chosen[0];
  throw new InvalidProblem({
    reason: `InLineVectorValuesEP needs one vector, and the choice is: ${candidates.join(', ') || 'none'}.`,
    action: `Name it in properties.${fields.length === 0 ? 'measure' : 'field'}.`,
  });
}
