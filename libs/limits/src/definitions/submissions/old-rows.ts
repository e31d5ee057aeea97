import type { Failure } from 'countersign/platform/internal';
import type { DefinitionKind } from './submission.js';

const MOST_NAMED = 5;

/** A row of a file whose Version is not the one that its object has now. */
export interface OldRow {
  readonly id: string;
  readonly version: number;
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

export function versionConflict(kind: DefinitionKind, { id, version }: OldRow, current: number): Failure {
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
