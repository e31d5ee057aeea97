import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { CursorPart, forEachYielding, pageOf, readCursor } from 'countersign/platform/internal';
import {
  AccessService,
  type Caller,
  type Entitlements,
  EntitlementsService,
  identityOf,
  KnownRolesService,
} from 'countersign/security/internal';
import { ActiveDelegationsService } from 'countersign/workflow/internal';
import type {
  ReviewedDelegation,
  ReviewEntry,
  ReviewFilter,
  ReviewPage,
  ReviewQuery,
} from './access-review.dto.js';
import { type Account, AccountsService } from './accounts.service.js';
import { OmissionsService } from './omissions.service.js';
import { withhold } from './withhold.js';

const NOTHING: Entitlements = { permissions: [], loads: [], groups: [], restricted: false, servers: [] };

type SortKey = readonly [name: string, id: string];

interface Found extends Account {
  readonly unknownRoles: readonly string[];
}

/** Who may see and do what, for auditors. */
@Injectable()
export class AccessReviewService {
  constructor(
    private readonly accounts: AccountsService,
    private readonly entitlements: EntitlementsService,
    private readonly known: KnownRolesService,
    private readonly access: AccessService,
    private readonly delegations: ActiveDelegationsService,
    private readonly omissions: OmissionsService,
  ) {}

  async page(reader: Caller, query: ReviewQuery): Promise<ReviewPage> {
    const [name, id] = readCursor(query.cursor, CursorPart.text, CursorPart.text);
    const found = await this.find(query);
    const rest =
      name === undefined || id === undefined
        ? found
        : found.filter((each) => compare(keyOf(each), [name, id]) > 0);
    const { items, next } = pageOf(rest, query.pageSize, keyOf);
    return { items: await this.describe(items, reader), next, omissions: this.omissions.list() };
  }

  async all(reader: Caller, filter: ReviewFilter): Promise<Omit<ReviewPage, 'next'>> {
    return { items: await this.describe(await this.find(filter), reader), omissions: this.omissions.list() };
  }

  private async find(filter: ReviewFilter): Promise<Found[]> {
    const accounts = await this.accounts.list();
    const unknown = await this.known.unknownAmong(accounts.flatMap(({ caller }) => caller.roles));
    return accounts
      .map((account) => ({
        ...account,
        unknownRoles: account.caller.roles.filter((role) => unknown.has(role)),
      }))
      .filter((account) => this.passes(account, filter))
      .sort((one, other) => compare(keyOf(one), keyOf(other)));
  }

  private passes({ caller, unknownRoles, ...account }: Found, filter: ReviewFilter): boolean {
    const { search, kind, source, status, role, permission, hasUnknownRole } = filter;
    const holdsSearch = (text = ''): boolean => text.toLowerCase().includes(search?.toLowerCase() ?? '');
    return (
      (holdsSearch(caller.name) || holdsSearch(caller.email)) &&
      (kind === undefined || kind === account.kind) &&
      (source?.includes(account.source) ?? true) &&
      (status?.includes(account.status) ?? true) &&
      (role?.some((name) => caller.roles.includes(name)) ?? true) &&
      (hasUnknownRole === undefined || hasUnknownRole === unknownRoles.length > 0) &&
      (permission === undefined || (account.status === 'ACTIVE' && this.access.may(caller, permission)))
    );
  }

  private async describe(accounts: readonly Found[], reader: Caller): Promise<ReviewEntry[]> {
    const delegations = await this.delegationsByPerson();
    const entries: ReviewEntry[] = [];
    await forEachYielding(accounts, ({ caller, ...account }) => {
      const whole = account.status === 'ACTIVE' ? this.entitlements.of(caller) : NOTHING;
      const servers = whole.servers.map((each) => withhold(each, this.access.filter(reader, each.server)));
      entries.push({
        name: caller.name,
        ...account,
        email: caller.email ?? null,
        roles: caller.roles,
        ...whole,
        servers,
        withheld: !isDeepStrictEqual(servers, whole.servers),
        delegations: account.kind === 'person' ? (delegations.get(identityOf(caller.name)) ?? []) : [],
      });
    });
    return entries;
  }

  /** The reason is left out, since it is free text between the two and may be private. */
  private async delegationsByPerson(): Promise<Map<string, ReviewedDelegation[]>> {
    const byPerson = new Map<string, ReviewedDelegation[]>();
    for (const { id, from, to, groups, startDate, endDate } of await this.delegations.current())
      for (const person of [from, to].map(identityOf))
        byPerson.set(person, [...(byPerson.get(person) ?? []), { id, from, to, groups, startDate, endDate }]);
    return byPerson;
  }
}

function keyOf({ caller, id }: Account): SortKey {
  return [caller.name.toLowerCase(), id];
}

/** By code unit, so that every server gives one order whatever its locale. */
function compare([name, id]: SortKey, [otherName, otherId]: SortKey): number {
  const [one, other] = name === otherName ? [id, otherId] : [name, otherName];
  return Number(one > other) - Number(one < other);
}
