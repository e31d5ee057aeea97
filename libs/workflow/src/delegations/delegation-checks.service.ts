import { Injectable } from '@nestjs/common';
import {
  type BusinessDate,
  InvalidProblem,
  NotAllowedProblem,
  suggestNearest,
} from 'countersign/platform/internal';
import { AccessService, type Caller, identitiesOf, PeopleService } from 'countersign/security/internal';
import { isAmong, mayBeAmong } from '../instances/same-person.js';
import type { DelegationRequest } from './delegation.dto.js';

const ROLE_PREFIX = /^ROLE_/i;
const PLAIN_READER = 'USER';

interface Terms {
  readonly giver: Caller;
  readonly delegate: Caller;
  readonly giverAccountIds: readonly string[];
  readonly delegateAccountIds: readonly string[];
  readonly groups: readonly string[];
}

/** Who may lend which groups to whom. */
@Injectable()
export class DelegationChecksService {
  constructor(
    private readonly people: PeopleService,
    private readonly access: AccessService,
  ) {}

  async termsOf(request: DelegationRequest, caller: Caller, today: BusinessDate): Promise<Terms> {
    if (caller.kind !== 'person')
      throw new NotAllowedProblem('Only a person can delegate, and a token cannot.');
    const giver = await this.giverOf(caller);
    if (!giver) {
      throw new NotAllowedProblem(
        'You cannot delegate: neither the user directory nor the identity provider has made you known, so your groups could not be checked while you are away.',
      );
    }
    checkDays(request, today);
    const delegate = await this.delegateOf(request.to, giver);
    const accountIdsOf = async ({ name }: Caller): Promise<readonly string[]> =>
      (await this.people.find(name))?.accountIds ?? [];
    return {
      giver,
      delegate,
      giverAccountIds: await accountIdsOf(giver),
      delegateAccountIds: await accountIdsOf(delegate),
      groups: this.groupsOf(request.groups, caller, giver),
    };
  }

  /** What a delegation that names no groups would lend. */
  async lendable(caller: Caller): Promise<string[]> {
    const giver = caller.kind === 'person' ? await this.giverOf(caller) : undefined;
    return giver ? this.heldBy(caller, giver) : [];
  }

  /** The caller as they are known while they are away. */
  private async giverOf(caller: Caller): Promise<Caller | undefined> {
    const known = (await this.people.find(caller.name))?.caller;
    if (!known || !isAmong(caller, [known.identity])) return undefined;
    return { ...known, knownAs: [...identitiesOf(known), ...identitiesOf(caller)] };
  }

  private async delegateOf(name: string, giver: Caller): Promise<Caller> {
    const refusal = (reason: string, action: string): Error =>
      new InvalidProblem({ fieldName: 'to', reason, action });
    const delegate = (await this.people.find(name))?.caller;
    if (delegate?.kind !== 'person') {
      const names = (await this.people.list()).map(({ caller }) => caller.name);
      throw refusal(
        `No person is named "${name}".${suggestNearest(name, names)}`,
        'Name a person, not a token. Somebody who uses single sign-on must have signed in once.',
      );
    }
    if (mayBeAmong(delegate, identitiesOf(giver)))
      throw refusal(`"${name}" is you, or may be you under another name.`, 'Name somebody else.');
    if (!this.access.may(delegate, 'read'))
      throw refusal(
        `${delegate.name} may read nothing, so could not stand in for you.`,
        'Name somebody else.',
      );
    return delegate;
  }

  private groupsOf(asked: readonly string[] | undefined, caller: Caller, giver: Caller): string[] {
    const held = this.heldBy(caller, giver);
    if (!asked && held.length === 0)
      throw new NotAllowedProblem(
        'You hold no group in your own right, and what is lent to you cannot be passed on.',
      );
    if (!asked) return held;
    const action = `Name groups that you hold (${held.join(', ') || 'there are none'}), or leave groups out to lend them all.`;
    if (asked.length === 0)
      throw new InvalidProblem({ fieldName: 'groups', reason: 'The list of groups is empty.', action });
    const faults = asked
      .filter((group) => !this.holds(group, caller, giver))
      .map((group) => ({
        fieldName: 'groups',
        reason: `You do not hold the group "${group}" in your own right.${suggestNearest(group.replace(ROLE_PREFIX, ''), held)}`,
        action,
      }));
    if (faults.length > 0) throw new InvalidProblem(faults);
    return [...new Set(asked)];
  }

  private heldBy(caller: Caller, giver: Caller): string[] {
    const groups = new Set(caller.roles.map((role) => role.replace(ROLE_PREFIX, '')));
    return [...groups].filter((group) => group !== PLAIN_READER && this.holds(group, caller, giver));
  }

  /** A group that only this sign-in gives would lend nothing once the giver is away. */
  private holds(group: string, caller: Caller, giver: Caller): boolean {
    return this.access.isInGroup(caller, group) && this.access.isInGroup(giver, group);
  }
}

function checkDays({ startDate, endDate }: DelegationRequest, today: BusinessDate): void {
  const earliest = startDate > today ? startDate : today;
  if (endDate >= earliest) return;
  throw new InvalidProblem({
    fieldName: 'endDate',
    reason: `The last day, ${endDate}, is before ${endDate < startDate ? `the first, ${startDate}` : `today, ${today}`}.`,
    action: `Give ${earliest} or a later day.`,
  });
}
