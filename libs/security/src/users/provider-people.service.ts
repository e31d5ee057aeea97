import { Injectable, type OnModuleInit } from '@nestjs/common';
import { BroadcastService, Clock, UnitOfWork } from 'countersign/platform/internal';
import { LRUCache } from 'lru-cache';
import type { Caller } from '../callers/caller.js';
import { OidcSettings } from '../settings/oidc-settings.js';
import { rolesFor } from './provider-claims.js';
import { ProviderPeopleRepository } from './provider-people.repository.js';
import type { ProviderPersonEntity } from './provider-person.entity.js';
import { SamePersonService } from './same-person.service.js';
import { afterSighting, rolesNow, type Sighting } from './sighting.js';

const TOPIC = 'provider-person';
/** How often a person's unchanged tokens are written down. */
const WRITE_PAUSE_MS = 10 * 60_000;
const MOST_RECENT_WRITES = 20_000;

interface Change {
  readonly serverId: number;
  readonly accountId: string;
  readonly hasNewLinks: boolean;
}

interface Write {
  readonly content: string;
  readonly issuedAt: Date;
  readonly at: number;
  readonly done: Promise<void>;
}

export interface ProviderPerson {
  readonly caller: Caller;
  readonly accountIds: readonly string[];
  readonly lastSeenAt: Date;
}

/** Remembers the people who sign in through the identity provider. */
@Injectable()
export class ProviderPeopleService implements OnModuleInit {
  private readonly recent = new LRUCache<string, Write>({ max: MOST_RECENT_WRITES });

  constructor(
    private readonly people: ProviderPeopleRepository,
    private readonly samePerson: SamePersonService,
    private readonly settings: OidcSettings,
    private readonly broadcast: BroadcastService,
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.broadcast.subscribe<Change>(TOPIC, ({ serverId, accountId, hasNewLinks }) => {
      if (serverId === this.broadcast.serverId) return;
      this.recent.delete(accountId);
      if (hasNewLinks) this.samePerson.refresh();
    });
  }

  /** A token that says nothing new costs no write. A login is always written. */
  note(sighting: Sighting, occasion: 'login' | 'token'): Promise<void> {
    const { issuedAt, accountIds, access, email, knownAs } = sighting;
    const [accountId] = accountIds;
    if (accountId === undefined) return Promise.resolve();
    const content = JSON.stringify([access, email, knownAs.toSorted()]);
    const at = this.clock.now().getTime();
    const last = this.recent.get(accountId);
    const pause = Math.min(WRITE_PAUSE_MS, this.settings.rememberFor / 2);
    const isRecent = occasion === 'token' && last && Math.abs(at - last.at) < pause;
    if (isRecent && (content === last.content || issuedAt < last.issuedAt)) return last.done;
    const done = this.write(accountId, sighting);
    this.recent.set(accountId, { content, issuedAt, at, done });
    done.catch(() => this.recent.delete(accountId));
    return done;
  }

  /** Those who had access when they were last seen, not too long ago. A login belongs to whoever had it last. */
  async current(identities?: readonly string[]): Promise<ProviderPerson[]> {
    if (!this.settings.issuer) return [];
    const since = new Date(Math.max(0, this.clock.now().getTime() - this.settings.rememberFor));
    const holders = new Map<string, ProviderPersonEntity>();
    for (const row of await this.people.seenSince(since, identities)) {
      if (!holders.has(row.identity)) holders.set(row.identity, row);
    }
    return [...holders.values()].flatMap((row) => this.personOf(row) ?? []);
  }

  private personOf({
    access,
    email,
    accountIds,
    lastSeenAt,
  }: ProviderPersonEntity): ProviderPerson | undefined {
    if (!access) return undefined;
    const { name, identity, restrictions, groups } = access;
    const roles = rolesNow(access, rolesFor(groups, this.settings.roles));
    if (roles.length === 0) return undefined;
    const details = { ...(email && { email }), ...(restrictions && { restrictions }) };
    return { caller: { name, kind: 'person', identity, roles, ...details }, accountIds, lastSeenAt };
  }

  private write(accountId: string, sighting: Sighting): Promise<void> {
    return this.unit.onSidePool(async () => {
      const rows = await this.people.lock(sighting.accountIds);
      const person = afterSighting(rows, sighting, this.clock.now());
      if (!person) return;
      await this.people.replace(rows, person);
      const [known] = rows;
      const differs = (field: keyof ProviderPersonEntity): boolean =>
        JSON.stringify(known?.[field]) !== JSON.stringify(person[field]);
      const hasNewLinks = differs('accountIds') || differs('knownAs');
      if (hasNewLinks) this.unit.afterCommit(() => this.samePerson.refresh());
      if (!hasNewLinks && !differs('access')) return;
      const change: Change = { serverId: this.broadcast.serverId, accountId, hasNewLinks };
      await this.broadcast.publish(TOPIC, change);
    });
  }
}
