import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import type { DefinitionKind } from './submission.js';

const KINDS = {
  structure: { prefix: 'S-', sequence: 'limit_structure_number', table: 'limit_structure' },
  limit: { prefix: 'L-', sequence: 'limit_number', table: 'limit_definition' },
};

@Injectable()
export class IdentifiersRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** IDs that were never used, and are not among those `taken` by the same input. */
  async generate(
    kind: DefinitionKind,
    count: number,
    taken: ReadonlyMap<string, unknown>,
  ): Promise<string[]> {
    const { prefix, sequence, table } = KINDS[kind];
    const fresh: string[] = [];
    // People choose IDs of the same form, so draws grow until they get past a run of those.
    for (let draw = count; fresh.length < count; draw = Math.min(draw * 2, 10_000)) {
      const rows = await this.unit.execute<{ id: string }>(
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
