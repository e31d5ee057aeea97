import { Injectable } from '@nestjs/common';
import { Clock } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import { identitiesOf, identityOf } from '../callers/identity.js';
import { OidcSettings } from '../settings/oidc-settings.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { type Clues, PossibleMatches } from './possible-matches.js';
import { ProviderPeopleRepository } from './provider-people.repository.js';
import { type User, UserDirectory } from './user-directory.js';

/** A change in a customer's directory, or a missed broadcast, is noticed after this long. */
const REREAD_MS = 60_000;

/** Fills `Caller.knownAs`. It answers from memory, so that a request costs no lookup. */
@Injectable()
export class SamePersonService {
  private readAt = -Infinity;
  private listed?: Promise<readonly User[]>;
  private matches?: Promise<PossibleMatches>;

  constructor(
    private readonly users: UserDirectory,
    private readonly people: ProviderPeopleRepository,
    private readonly oidc: OidcSettings,
    private readonly security: SecuritySettings,
    private readonly clock: Clock,
  ) {}

  /** The caller with all that they may be known by. Nothing else about them changes. */
  async complete(caller: Caller, clues: Clues = {}): Promise<Caller> {
    // With local users alone there is nobody to match them with.
    if (!this.oidc.issuer && this.security.strategies.length === 0) return caller;
    const own = (await this.read()).ownNamesOf(identityOf(caller.identity));
    const names = [...(await this.namesOf(caller, clues)), ...own];
    const knownAs = identitiesOf({ identity: caller.identity, knownAs: names }).slice(1);
    return knownAs.length > 0 ? { ...caller, knownAs } : caller;
  }

  /** What to remember of the caller. It leaves out what only another account's sign-in has shown. */
  async namesOf({ identity, email, knownAs = [] }: Caller, clues: Clues): Promise<string[]> {
    const names = [...knownAs, ...(clues.names ?? [])];
    return (await this.read()).namesOf(identityOf(identity), email, { ...clues, names });
  }

  /** For when a remembered person has a new name or id. */
  refresh(): void {
    this.matches = undefined;
  }

  private read(): Promise<PossibleMatches> {
    const now = this.clock.now().getTime();
    if (Math.abs(now - this.readAt) >= REREAD_MS) {
      this.readAt = now;
      this.listed = this.matches = undefined;
    }
    return (this.matches ??= this.load());
  }

  private async load(): Promise<PossibleMatches> {
    try {
      const [users, links] = await Promise.all([(this.listed ??= this.users.list()), this.people.links()]);
      return new PossibleMatches(users, links);
    } catch (error) {
      this.readAt = -Infinity;
      throw error;
    }
  }
}
