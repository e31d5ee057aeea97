import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';

/** A part of one cube. */
export interface Covering {
  readonly server: string;
  readonly cube: string;
  readonly scope: string;
}

export type Table = 'sign_off_definition' | 'sign_off_task';

const ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** Whether a caller's text could be one of our ids. Another spelling of the same UUID is not. */
export function isId(text: string): boolean {
  return ID.test(text);
}

/** SQL that holds for the rows which the placeholder's `coverings` allow. */
export function coveredBy(placeholder: string): string {
  return `(${placeholder}::jsonb IS NULL OR (server, cube, scope) IN (
    SELECT * FROM jsonb_to_recordset(${placeholder}::jsonb) AS shown (server text, cube text, scope text)))`;
}

/** The parts of cubes that definitions or tasks cover. */
@Injectable()
export class CoveringsRepository {
  constructor(private readonly unit: UnitOfWork) {}

  in(table: Table): Promise<Covering[]> {
    return this.unit.query(`SELECT DISTINCT server, cube, scope FROM ${table}`);
  }

  /** SQL that holds for the audit entries of the rows which the placeholder's `coverings` allow. */
  auditedIn(table: Table, placeholder: string): string {
    return `audit_entry.object_id IN (SELECT id::text FROM ${table} WHERE ${coveredBy(placeholder)})`;
  }
}
