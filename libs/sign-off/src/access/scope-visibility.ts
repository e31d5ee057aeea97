import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AuditVisibility } from 'countersign/audit/internal';
import { Catalogue, CubeRestrictions } from 'countersign/cube/internal';
import { Problem, UnitOfWork } from 'countersign/platform/internal';
import { type Caller, Restrictions } from 'countersign/security/internal';
import { DEFINITION } from '../definitions/definition.js';
import { TASK } from '../tasks/task.js';

/** A part of one cube. */
export interface Covering {
  readonly server: string;
  readonly cube: string;
  readonly scope: string;
}

type Table = 'sign_off_definition' | 'sign_off_task';

const ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** Whether a caller's text could be one of our ids. Another spelling of the same UUID is not. */
export function isId(text: string): boolean {
  return ID.test(text);
}

/** A caller with cube restrictions sees only the definitions and tasks that lie wholly inside them. */
@Injectable()
export class ScopeVisibility implements OnModuleInit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly catalogue: Catalogue,
    private readonly restrictions: Restrictions,
    private readonly cubeRestrictions: CubeRestrictions,
    private readonly audit: AuditVisibility,
  ) {}

  onModuleInit(): void {
    this.confineAudit(DEFINITION, 'sign_off_definition');
    this.confineAudit(TASK, 'sign_off_task');
  }

  shows(caller: Caller, { server, cube: cubeName, scope }: Covering): boolean {
    if (this.restrictions.of(caller, server) === undefined) return true;
    const cube = this.catalogue.findCube(server, cubeName);
    try {
      return (
        cube !== undefined && this.cubeRestrictions.contains(caller, cube, this.catalogue.scope(cube, scope))
      );
    } catch (error) {
      // The model has lost a level that the scope names, so nothing proves that it lies inside.
      if (error instanceof Problem) return false;
      throw error;
    }
  }

  /** A JSON list of what the caller may see in a table, for `coveredBy`, or null if they see it all. */
  async coverings(caller: Caller, table: Table): Promise<string | null> {
    if (!this.restrictions.confines(caller)) return null;
    const all = await this.unit.query<Covering>(`SELECT DISTINCT server, cube, scope FROM ${table}`);
    return JSON.stringify(all.filter((covering) => this.shows(caller, covering)));
  }

  private confineAudit(objectType: string, table: Table): void {
    this.audit.register(objectType, async (caller, bind) => {
      const coverings = await this.coverings(caller, table);
      if (coverings === null) return undefined;
      return `audit_entry.object_id IN (SELECT id::text FROM ${table} WHERE ${coveredBy(bind(coverings))})`;
    });
  }
}

/** SQL that holds for the rows which the placeholder's `coverings` allow. */
export function coveredBy(placeholder: string): string {
  return `(${placeholder}::jsonb IS NULL OR (server, cube, scope) IN (
    SELECT * FROM jsonb_to_recordset(${placeholder}::jsonb) AS shown (server text, cube text, scope text)))`;
}
