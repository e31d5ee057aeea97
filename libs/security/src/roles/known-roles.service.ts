import { Injectable } from '@nestjs/common';
import { Configuration } from 'countersign/platform/internal';
import { AccessRules } from '../access/access-rules.js';
import { SecurityChains } from '../chains/security-chains.js';
import { declaredRoles } from './configured-roles.js';
import { RoleSources } from './role-sources.js';
import { unknownRoleSentence } from './unknown-role.js';

/** The roles that something uses. Any other is probably misspelt, and a misspelt restriction confines nobody. */
@Injectable()
export class KnownRolesService {
  constructor(
    private readonly configuration: Configuration,
    private readonly rules: AccessRules,
    private readonly chains: SecurityChains,
    private readonly sources: RoleSources,
  ) {}

  /** Those that need no database to be known. */
  fixed(): Set<string> {
    const ruled = [...this.rules.restrictions.values(), ...this.rules.limits.values()];
    const chainRules = this.chains.values().flatMap(({ rules = [] }) => rules);
    return new Set([
      ...declaredRoles(this.configuration),
      ...ruled.flatMap((byRole) => [...byRole.keys()]),
      ...chainRules.flatMap(({ access }) => (typeof access === 'string' ? [] : access.roles)),
      ...this.sources.values().flatMap(({ fixed = [] }) => [...fixed]),
    ]);
  }

  /** With the groups that stored objects name. */
  async all(): Promise<Set<string>> {
    const known = this.fixed();
    for (const { stored } of this.sources.values())
      for (const role of (await stored?.()) ?? []) known.add(role);
    return known;
  }

  /** Those of the roles that nothing uses, each with a sentence that names the nearest known one. */
  async unknownAmong(roles: readonly string[]): Promise<Map<string, string>> {
    const fixed = this.fixed();
    if (roles.every((role) => fixed.has(role))) return new Map();
    const known = await this.all();
    const unknown = [...new Set(roles)].filter((role) => !known.has(role));
    return new Map(unknown.map((role) => [role, unknownRoleSentence(role, known)]));
  }

  /** One sentence for each of the roles that nothing uses. */
  async warningsFor(roles: readonly string[]): Promise<string[]> {
    return [...(await this.unknownAmong(roles)).values()];
  }
}
