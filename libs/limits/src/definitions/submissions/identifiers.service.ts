import { Injectable } from '@nestjs/common';
import { forEachYielding, type ValidationRun } from 'countersign/platform/internal';
import { batchesOf } from '../../common/batches.js';
import { IdentifiersRepository } from './identifiers.repository.js';
import type { DefinitionKind, Row, Submission } from './submission.js';

/** An ID is part of a path, where these mean something else. */
const RESERVED = /^(\.\.?|export|summary|workflow-types)$/i;

type Identified = Row & { readonly id?: string | null };

@Injectable()
export class IdentifiersService {
  constructor(private readonly repository: IdentifiersRepository) {}

  /**
   * The ID of each row, in order. A row that has none gets one that was never used. A row whose ID cannot serve, or
   * repeats an earlier row's, is reported and gets nothing.
   */
  async of(
    kind: DefinitionKind,
    submission: Pick<Submission<unknown>, 'placeOf'> & { readonly rows: readonly Identified[] },
    run: ValidationRun<Row>,
  ): Promise<(string | undefined)[]> {
    const firstRows = new Map<string, Row>();
    const ids: (string | undefined)[] = [];
    const unnamed: number[] = [];
    await forEachYielding(submission.rows, (row, position) => {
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
      const fresh = await this.repository.generate(kind, positions.length, firstRows);
      positions.forEach((position, at) => (ids[position] = fresh[at]));
    }
    return ids;
  }
}
