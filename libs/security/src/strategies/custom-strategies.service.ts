import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { StartupError } from 'countersign/platform/internal';
import type { Request } from 'express';
import type { Strategy } from 'passport';
import type { Caller } from '../callers/caller.js';
import { identityOf } from '../callers/identity.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { callerOf, UserDirectory } from '../users/user-directory.js';
import { runStrategy } from './passport.js';
import { strategyUser } from './strategy-user.js';

/** An instance of `PassportStrategy(…)`. It does not keep its name, which only Passport's registry has. */
interface ProvidedStrategy extends Strategy {
  getPassportInstance(): { _strategy(name: string): Strategy | undefined };
}

/** Runs the customer's strategies that `security.strategies` names, and makes a caller of what they return. */
@Injectable()
export class CustomStrategiesService implements OnModuleInit {
  private readonly logger = new Logger('Strategies');
  private readonly strategies = new Map<string, Strategy>();

  constructor(
    private readonly settings: SecuritySettings,
    private readonly discovery: DiscoveryService,
    private readonly users: UserDirectory,
  ) {}

  onModuleInit(): void {
    for (const name of this.settings.strategies) this.strategies.set(name, this.providerNamed(name));
  }

  async authenticate(request: Request): Promise<Caller | undefined> {
    for (const [name, strategy] of this.strategies) {
      const returned = await runStrategy(strategy, request);
      if (returned) return this.admit(name, returned);
    }
    return undefined;
  }

  /** The registry may hold another server's instance by now, so it only tells the class. The instance is our own. */
  private providerNamed(name: string): Strategy {
    const provided = this.discovery
      .getProviders()
      .filter((wrapper) => wrapper.isDependencyTreeStatic() && !wrapper.isTransient)
      .map((wrapper) => wrapper.instance as Partial<ProvidedStrategy> | null | undefined)
      .filter((each): each is ProvidedStrategy => typeof each?.getPassportInstance === 'function');
    const registered = (each: ProvidedStrategy): unknown => each.getPassportInstance()._strategy(name);
    const found =
      provided.find((each) => registered(each) === each) ??
      provided.find((each) => registered(each)?.constructor === each.constructor);
    if (found) return found;
    throw new StartupError(
      `security.strategies: No provider is a Passport strategy named "${name}". Add a class that extends ` +
        `PassportStrategy(Strategy, '${name}') to the providers of one of your modules, with the default scope.`,
    );
  }

  /** A person is the local user of that name or alias, as one from the identity provider is. */
  private async admit(strategy: string, returned: unknown): Promise<Caller | undefined> {
    const { data, error } = strategyUser.safeParse(returned);
    if (error)
      return this.refuse(
        strategy,
        error.issues.map(({ path, message }) => [...path, message].join(': ')).join('; '),
      );
    const { name, roles, kind, email, restrictions } = data;
    // An address is a possible match even where it is also the local user's own.
    const aliases = [...(data.knownAs ?? []), ...(email ? [email] : [])];
    const identity =
      data.identity && identityOf((await this.users.findPerson(data.identity))?.name ?? data.identity);
    if (kind === 'token') {
      const client = `client:${strategy}:${name}`;
      return {
        ...callerOf({ name: client, roles, email, aliases, restrictions }),
        kind,
        identity: identity ?? identityOf(client),
      };
    }
    if (Object.hasOwn(this.settings.apiTokens, name))
      return this.refuse(strategy, "name: It is an API token's");
    const local = await this.users.findPerson(name);
    const caller = callerOf({
      name: local?.name ?? name,
      roles,
      aliases,
      email: email ?? local?.email,
      restrictions: (restrictions ?? local?.restrictions) && { ...restrictions, ...local?.restrictions },
    });
    if ((identity ?? caller.identity) === caller.identity) return caller;
    return this.refuse(strategy, "identity: It is not the person's name. Link two names by a user's aliases");
  }

  private refuse(strategy: string, fault: string): undefined {
    this.logger.error(`What the strategy "${strategy}" returned is refused. ${fault}.`);
    return undefined;
  }
}
