import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { batchesOf } from '../../common/batches.js';
import type { OldRow } from './old-rows.js';
import type { DefinitionKind } from './submission.js';

/** Remembers what exports have shown, so that a row which nobody touched can be told from one that was edited. */
@Injectable()
export class FormerValuesRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** Call it with objects whose values are about to change. */
  async remember(
    kind: DefinitionKind,
    objects: readonly (OldRow & { readonly fields: object })[],
  ): Promise<void> {
    for (const batch of batchesOf(objects)) {
      await this.unit.execute(
        `INSERT INTO limit_former_values (kind, id, last_version, fields)
         SELECT $1, * FROM json_to_recordset($2) AS given (id text, version integer, fields json)`,
        [kind, JSON.stringify(batch)],
      );
    }
  }

  /** By ID, the values that each object had at the row's version. One whose values are still those is left out. */
  async formerValues<Values>(kind: DefinitionKind, rows: readonly OldRow[]): Promise<Map<string, Values>> {
    const found = new Map<string, Values>();
    for (const batch of batchesOf(rows)) {
      const former = await this.unit.query<{ id: string; fields: Values }>(
        `SELECT given.id, former.fields FROM unnest($2::text[], $3::bigint[]) AS given (id, version), LATERAL (
           SELECT fields FROM limit_former_values
           WHERE kind = $1 AND id = given.id COLLATE "C" AND last_version >= given.version
           ORDER BY last_version LIMIT 1) AS former`,
        [kind, batch.map(({ id }) => id), batch.map(({ version }) => version)],
      );
      for (const { id, fields } of former) found.set(id, fields);
    }
    return found;
  }
}
