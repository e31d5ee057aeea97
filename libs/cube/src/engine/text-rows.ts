import type { TextColumns, TextRow } from './fact-engine.js';

/** A small answer, whole and by rows. */
export async function collectRows(answer: AsyncIterable<TextColumns>): Promise<TextRow[]> {
  const rows: TextRow[] = [];
  for await (const columns of answer)
    columns[0]?.forEach((_, row) => rows.push(columns.map((values) => values[row] ?? null)));
  return rows;
}

/** A whole answer of `width` columns. */
export async function collectColumns(
  answer: AsyncIterable<TextColumns>,
  width: number,
): Promise<TextColumns> {
  const whole: TextColumns = Array.from({ length: width }, () => []);
  for await (const columns of answer) columns.forEach((values, index) => whole[index]?.push(...values));
  return whole;
}
