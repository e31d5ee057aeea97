import { Injectable } from '@nestjs/common';
import type { Caller } from '../callers/caller.js';
import { AccessRules } from './access-rules.js';
import { AccessService } from './access.service.js';
import { Restrictions } from './restrictions.js';

/** What `Restrictions` is wherever it is injected: the facts of the policy's filter. */
@Injectable()
export class PolicyRestrictions extends Restrictions {
  constructor(
    private readonly access: AccessService,
    private readonly rules: AccessRules,
  ) {
    super();
  }

  override declare(server: string, scopeByRole: Readonly<Record<string, string>>): void {
    this.rules.restrictions.set(server, new Map(Object.entries(scopeByRole)));
  }

  override of(caller: Caller, server: string): readonly string[] | undefined {
    const { facts } = this.access.filter(caller, server);
    return facts === 'all' ? undefined : facts;
  }

  override confines(caller: Caller): boolean {
    return this.access.isRestricted(caller);
  }

  override covers(caller: Caller, earlier: Caller['restrictions']): boolean {
    return this.access.covers(caller, earlier);
  }

  override attachTo(caller: Caller): Caller {
    return this.access.withRestrictions(caller);
  }
}
