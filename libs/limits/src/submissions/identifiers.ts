import { Injectable } from '@nestjs/common';
import { forEachInTurns, UnitOfWork } from 'countersign/platform/internal';
import type { ValidationRun } from '../validation/validation-run.js';
import { batchesOf } from './batches.js';
import type { Row, Submission } from './submission.js';

const KINDS = {
  structure: { prefix: 'S-', sequence: 'limit_structure_number', table: 'limit_structure' },
  limit: { prefix: 'L-', sequence: 'limit_number', table: 'limit_definition' },
};

/** An ID is part of a path, where these mean something else. */
const RESERVED = /^(\.\.?|export|summary|workflow-types)$/i;

type Identified = Row & { readonly id?: string | null };

@Injectable()
export class Identifiers {
  constructor(private readonly unit: UnitOfWork) {}

  /**
   * The ID of each row, in order. A row that has none gets one that was never used. A row whose ID cannot serve, or
   * repeats an earlier row's, is reported and gets nothing.
   */
  async of(
    kind: keyof typeof KINDS,
    submission: Pick<Submission<unknown>, 'placeOf'> & { readonly rows: readonly Identified[] },
    run: ValidationRun<Row>,
  ): Promise<(string | undefined)[]> {
    const firstRows = new Map<string, Row>();
    const ids: (string | undefined)[] = [];
    const unnamed: number[] = [];
    await forEachInTurns(submission.rows, (row, position) => {
      const { id } = row;
      ids.push(undefined);
      if (!id) return void unnamed.push(position);
      const first = firstRows.get(id);
      if (first) {
        const reason = `The ID "${id}" is on line ${submission.placeOf(first).line} too.`;
        run.fail(row, { field: 'id', reason, action: `Give each ${kind} one row.` });
      } else if (RESERVED.test(id) || id !== id.trim() || /\p{Cc}/u.test(id)) {
        const action = 'Choose another, with no control character and no blank at either end.';
        run.fail(row, { field: 'id', reason: `${JSON.stringify(id)} cannot be an ID.`, action });
      } else {
        firstRows.set(id, row);
        ids[position] = id;
      }
    });
    for (const positions of batchesOf(unnamed)) {
      const fresh = await this.generate(kind, positions.length, firstRows);
      positions.forEach((position, at) => (ids[position] = fresh[at]));
    }
    return ids;
  }

  private async generate(
    kind: keyof typeof KINDS,
    count: number,
    taken: ReadonlyMap<string, unknown>,
  ): Promise<string[]> {
    const { prefix, sequence, table } = KINDS[kind];
    const fresh: string[] = [];
    // People choose IDs of the same form, so draws grow until they get past a run of those.
    for (let draw = count; fresh.length < count; draw = Math.min(draw * 2, 10_000)) {
      const rows = await this.unit.query<{ id: string }>(
        `WITH drawn AS MATERIALIZED (SELECT nextval('${sequence}') AS number FROM generate_series(1, $1))
         SELECT '${prefix}' || number AS id FROM drawn
         WHERE NOT EXISTS (SELECT FROM ${table} used WHERE used.id = '${prefix}' || number) ORDER BY number`,
        [draw],
      );
      fresh.push(...rows.map(({ id }) => id).filter((id) => !taken.has(id)));
    }
    return fresh.slice(0, count);
  }
}
