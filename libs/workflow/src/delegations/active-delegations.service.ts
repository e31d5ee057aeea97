import { Injectable } from '@nestjs/common';
import { type Recipient, RecipientDirectory } from 'countersign/notifications/internal';
import { type BusinessDate, Clock } from 'countersign/platform/internal';
import {
  AccessService,
  type Caller,
  identityOf,
  PeopleService,
  type Person,
} from 'countersign/security/internal';
import { WorkflowSettings } from '../workflow-settings.js';
import type { Delegation } from './delegation.dto.js';
import type { DelegationEntity } from './delegation.entity.js';
import { type ActiveDelegation, statusOn } from './delegation.js';
import { DelegationsRepository } from './delegations.repository.js';

/** Somebody who gets a group's mail. Tell them only what both they and the giver may see. */
export interface Addressee {
  readonly recipient: Recipient;
  /** Whom they stand in for, if they get it as a delegate. */
  readonly giver?: Caller;
}

/** Says what is lent at this moment. It keeps nothing, so every server gives the same answer at once. */
@Injectable()
export class ActiveDelegationsService {
  private readonly days: Intl.DateTimeFormat;

  constructor(
    private readonly records: DelegationsRepository,
    private readonly people: PeopleService,
    private readonly access: AccessService,
    private readonly directory: RecipientDirectory,
    private readonly clock: Clock,
    settings: WorkflowSettings,
  ) {
    const timeZone = settings.delegationTimeZone;
    this.days = new Intl.DateTimeFormat('en-US', {
      timeZone,
      year: 'numeric',
      month: '2-digit',
      day: '2-digit',
    });
  }

  get timeZone(): string {
    return this.days.resolvedOptions().timeZone;
  }

  today(): BusinessDate {
    const parts = this.days.formatToParts(this.clock.now());
    return ['year', 'month', 'day'].map((name) => parts.find(({ type }) => type === name)?.value).join('-');
  }

  /** Oldest first. A token has its issuer's identity, and gets nothing that is lent to them. */
  async receivedBy({ kind, identity }: Caller): Promise<ActiveDelegation[]> {
    if (kind !== 'person') return [];
    return this.resolve(await this.records.receivedOn(this.today(), identityOf(identity)));
  }

  /** Those that lend any of the groups. */
  async lending(groups: readonly string[]): Promise<ActiveDelegation[]> {
    if (groups.length === 0) return [];
    const active = await this.resolve(await this.records.lendingOn(this.today(), groups));
    return active.filter((delegation) => delegation.groups.some((group) => groups.includes(group)));
  }

  /** The members of the groups and the users, and then the members' delegates, once for each giver. */
  async addressees(groups: readonly string[], users?: readonly string[]): Promise<Addressee[]> {
    const found: Addressee[] = (await this.directory.find({ groups, users })).map((recipient) => ({
      recipient,
    }));
    for (const { giver, delegate } of await this.lending(groups))
      for (const recipient of await this.directory.find({ users: [delegate] }))
        found.push({ recipient, giver });
    return found;
  }

  /** Every delegation that is active or scheduled, oldest first. It checks nobody's permissions. */
  async current(): Promise<Delegation[]> {
    return this.describe(await this.records.notOver(this.today()));
  }

  async describe(rows: readonly DelegationEntity[]): Promise<Delegation[]> {
    const today = this.today();
    const described: Delegation[] = [];
    for (const row of rows) {
      const { id, giver, delegate, startDate, endDate, groups, reason, createdAt, endedBy, endedAt } = row;
      const status = statusOn(today, row);
      const active = status === 'ACTIVE' ? await this.resolve([row]) : [];
      const groupsInForce = groups.filter((group) => active.some((lent) => lent.groups.includes(group)));
      described.push({
        id,
        from: giver,
        to: delegate,
        startDate,
        endDate,
        groups,
        groupsInForce,
        reason,
        status,
        createdAt,
        endedBy,
        endedAt,
      });
    }
    return described;
  }

  /** The policy is asked about the giver as they are now, and it knows no delegation, so none can be passed on. */
  private async resolve(rows: readonly DelegationEntity[]): Promise<ActiveDelegation[]> {
    const active: ActiveDelegation[] = [];
    for (const row of rows) {
      const person = await this.people.find(row.giver);
      if (!isAccount(person, row.giverAccountIds)) continue;
      if (
        row.delegateAccountIds.length > 0 &&
        !isAccount(await this.people.find(row.delegate), row.delegateAccountIds)
      )
        continue;
      const knownAs = [...(person?.caller.knownAs ?? []), ...row.giverKnownAs];
      // Each sign-in lends apart, or the groups of one would reach what only the other sees.
      for (const giver of person?.signIns.filter((each) => this.access.may(each, 'read')) ?? []) {
        const groups = row.groups.filter((group) => this.access.isInGroup(giver, group));
        if (groups.length > 0) active.push({ giver: { ...giver, knownAs }, delegate: row.delegate, groups });
      }
    }
    return active;
  }
}

function isAccount(person: Person | undefined, accountIds: readonly string[]): boolean {
  return accountIds.length === 0 || accountIds.some((id) => person?.accountIds.includes(id));
}
