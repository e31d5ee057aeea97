import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { batchesOf } from '../submissions/batches.js';
import type { Failure } from '../validation/validation-run.js';

type Kind = 'limit' | 'structure';

const MOST_NAMED = 5;

/** A row of a file whose Version is not the one that its object has now. */
export interface OldRow {
  readonly id: string;
  readonly version: number;
}

/** Remembers what exports have shown, so that a row which nobody touched can be told from one that was edited. */
@Injectable()
export class OldRows {
  constructor(private readonly unit: UnitOfWork) {}

  /** Call it with objects whose values are about to change. */
  async remember(kind: Kind, objects: readonly (OldRow & { readonly fields: object })[]): Promise<void> {
    for (const batch of batchesOf(objects)) {
      await this.unit.query(
        `INSERT INTO limit_former_values (kind, id, last_version, fields)
         SELECT $1, * FROM json_to_recordset($2) AS given (id text, version integer, fields json)`,
        [kind, JSON.stringify(batch)],
      );
    }
  }

  /** By ID, the values that each object had at the row's version. One whose values are still those is left out. */
  async formerValues<Values>(kind: Kind, rows: readonly OldRow[]): Promise<Map<string, Values>> {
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

/** By ID. A row with no version, or for an object that is new here, is never old. */
export function oldRowsAmong(
  candidates: readonly { id: string; index: number; stored: { version: number } | undefined }[],
  rows: readonly { readonly version?: number | null }[],
): Map<string, OldRow> {
  const old = new Map<string, OldRow>();
  for (const { id, index, stored } of candidates) {
    const version = rows[index]?.version ?? undefined;
    if (stored && version !== undefined && version !== stored.version) old.set(id, { id, version });
  }
  return old;
}

export function versionConflict(kind: Kind, { id, version }: OldRow, current: number): Failure {
  return {
    field: 'version',
    reason: `The row conflicts with another change: it edits version ${version} of the ${kind} ${id}, which is now at version ${current}.`,
    action: 'Export again and repeat your edit, or empty the Version cell to overwrite the other change.',
  };
}

export function skippedInWords(ids: readonly string[]): string {
  const more = ids.length > MOST_NAMED ? ` and ${ids.length - MOST_NAMED} more` : '';
  return `Rows that you did not edit were skipped, as somebody has changed them since the export: ${ids.slice(0, MOST_NAMED).join(', ')}${more}.`;
}
