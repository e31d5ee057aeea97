import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  Clock,
  ConflictProblem,
  MissingProblem,
  NotAllowedProblem,
  type Page,
  UnitOfWork,
} from 'countersign/platform/internal';
import { AccessService, type Caller, identitiesOf, identityOf } from 'countersign/security/internal';
import { isAmong } from '../instances/same-person.js';
import { ActiveDelegationsService } from './active-delegations.service.js';
import { DelegationChecksService } from './delegation-checks.service.js';
import { DelegationNoticesService } from './delegation-notices.service.js';
import type { Delegation, DelegationOptions, DelegationQuery, DelegationRequest } from './delegation.dto.js';
import type { DelegationEntity } from './delegation.entity.js';
import { statusOn } from './delegation.js';
import { DelegationsRepository } from './delegations.repository.js';

const MAX_CURRENT_PER_GIVER = 50;

/** Gives, lists and ends delegations. */
@Injectable()
export class DelegationsService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly records: DelegationsRepository,
    private readonly checks: DelegationChecksService,
    private readonly active: ActiveDelegationsService,
    private readonly notices: DelegationNoticesService,
    private readonly access: AccessService,
    private readonly clock: Clock,
  ) {}

  create(request: DelegationRequest, caller: Caller): Promise<Delegation> {
    return this.unit.run(async () => {
      const today = this.active.today();
      const { giver, delegate, groups, ...accountIds } = await this.checks.termsOf(request, caller, today);
      const giverIdentity = identityOf(giver.identity);
      await this.unit.lock(`delegations of ${giverIdentity}`);
      const current = await this.records.notOver(today, { giverIdentity });
      // Ending one of two alike would seem to take the groups back, and would not.
      const twin = current.find(
        (other) =>
          other.delegateIdentity === identityOf(delegate.identity) &&
          other.startDate <= request.endDate &&
          request.startDate <= other.endDate &&
          other.groups.some((group) => groups.includes(group)),
      );
      if (twin)
        throw new ConflictProblem(
          `You already lend ${twin.groups.join(', ')} to ${twin.delegate} from ${twin.startDate} to ${twin.endDate}. End that delegation first, or choose other days.`,
        );
      if (current.length >= MAX_CURRENT_PER_GIVER)
        throw new ConflictProblem(
          `You have ${MAX_CURRENT_PER_GIVER} active or scheduled delegations. End one first.`,
        );
      const delegation = await this.records.add({
        id: randomUUID(),
        giver: giver.name,
        giverIdentity,
        giverKnownAs: identitiesOf(giver),
        delegate: delegate.name,
        delegateIdentity: identityOf(delegate.identity),
        ...accountIds,
        groups,
        startDate: request.startDate,
        endDate: request.endDate,
        reason: request.reason.trim(),
        createdAt: this.clock.now(),
        endedBy: null,
        endedAt: null,
      });
      await this.notices.created(delegation, caller);
      return this.describe(delegation);
    });
  }

  /** Newest first: those that the caller gave or received, or all of them for an auditor or an administrator. */
  async list(query: DelegationQuery, caller: Caller): Promise<Page<Delegation>> {
    const seesAll = this.seesAll(caller);
    if (!seesAll && caller.kind !== 'person') return { items: [], next: null };
    const party = seesAll ? undefined : identityOf(caller.identity);
    const { items, next } = await this.records.page(query, this.active.today(), party);
    return { items: await this.active.describe(items), next };
  }

  async options(caller: Caller): Promise<DelegationOptions> {
    return {
      groups: await this.checks.lendable(caller),
      today: this.active.today(),
      timeZone: this.active.timeZone,
    };
  }

  /** One that is over already stays as it is. */
  end(id: string, caller: Caller): Promise<Delegation> {
    return this.unit.run(async () => {
      const delegation = await this.records.lock(id);
      const isParty =
        delegation &&
        caller.kind === 'person' &&
        isAmong(caller, [delegation.giverIdentity, delegation.delegateIdentity]);
      if (!delegation || !(isParty || this.seesAll(caller)))
        throw new MissingProblem(`There is no delegation "${id}".`);
      if (!isParty && !this.access.may(caller, 'administer'))
        throw new NotAllowedProblem('Only its giver, its delegate or an administrator can end a delegation.');
      if (['ENDED', 'LAPSED'].includes(statusOn(this.active.today(), delegation)))
        return this.describe(delegation);
      const ending = { endedBy: caller.name, endedAt: this.clock.now() };
      await this.records.end(id, ending);
      await this.notices.ended(delegation, caller);
      return this.describe({ ...delegation, ...ending });
    });
  }

  private seesAll(caller: Caller): boolean {
    return this.access.may(caller, 'audit') || this.access.may(caller, 'administer');
  }

  private async describe(delegation: DelegationEntity): Promise<Delegation> {
    return (await this.active.describe([delegation]))[0] as Delegation;
  }
}
