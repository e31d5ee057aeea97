import { Injectable } from '@nestjs/common';
import { AuditCondition } from 'countersign/audit/internal';
import { Catalogue, CubeRestrictionsService } from 'countersign/cube/internal';
import { Problem } from 'countersign/platform/internal';
import { type Caller, Restrictions } from 'countersign/security/internal';
import { DEFINITION, TASK } from '../subjects.js';
import { type Covering, CoveringsRepository, type Table } from './coverings.repository.js';

/** A caller with cube restrictions sees only the definitions and tasks that lie wholly inside them. */
@Injectable()
export class ScopeVisibilityService {
  constructor(
    private readonly covered: CoveringsRepository,
    private readonly catalogue: Catalogue,
    private readonly restrictions: Restrictions,
    private readonly cubeRestrictions: CubeRestrictionsService,
  ) {}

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
    const all = await this.covered.in(table);
    return JSON.stringify(all.filter((covering) => this.shows(caller, covering)));
  }

  @AuditCondition(DEFINITION)
  auditedDefinitions(caller: Caller, bind: (value: unknown) => string): Promise<string | undefined> {
    return this.audited('sign_off_definition', caller, bind);
  }

  @AuditCondition(TASK)
  auditedTasks(caller: Caller, bind: (value: unknown) => string): Promise<string | undefined> {
    return this.audited('sign_off_task', caller, bind);
  }

  private async audited(
    table: Table,
    caller: Caller,
    bind: (value: unknown) => string,
  ): Promise<string | undefined> {
    const coverings = await this.coverings(caller, table);
    return coverings === null ? undefined : this.covered.auditedIn(table, bind(coverings));
  }
}
