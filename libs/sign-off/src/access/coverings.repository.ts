import { Injectable } from '@nestjs/common';
import { AuditCondition, type BindValue } from 'countersign/audit/internal';
import { CubeRestrictionsService } from 'countersign/cube/internal';
import { UnitOfWork } from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { DEFINITION, TASK } from '../subjects.js';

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

/** A caller with restrictions sees only the definitions and tasks that lie wholly inside them. */
@Injectable()
export class CoveringsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly access: AccessService,
    private readonly restrictions: CubeRestrictionsService,
  ) {}

  visible<Item extends Covering>(items: readonly Item[], caller: Caller): Item[] {
    return items.filter((item) => this.restrictions.shows(caller, item));
  }

  /** A JSON list of what the caller may see in a table, for `coveredBy`, or null if they see it all. */
  async in(table: Table, caller: Caller): Promise<string | null> {
    if (!this.access.isRestricted(caller)) return null;
    const all = await this.unit.query<Covering>(`SELECT DISTINCT server, cube, scope FROM ${table}`);
    return JSON.stringify(this.visible(all, caller));
  }

  @AuditCondition(DEFINITION)
  auditedDefinitions(caller: Caller, bind: BindValue): Promise<string | undefined> {
    return this.audited('sign_off_definition', caller, bind);
  }

  @AuditCondition(TASK)
  auditedTasks(caller: Caller, bind: BindValue): Promise<string | undefined> {
    return this.audited('sign_off_task', caller, bind);
  }

  private async audited(table: Table, caller: Caller, bind: BindValue): Promise<string | undefined> {
    const coverings = await this.in(table, caller);
    if (coverings === null) return undefined;
    return `audit_entry.object_id IN (SELECT id::text FROM ${table} WHERE ${coveredBy(bind(coverings))})`;
  }
}
