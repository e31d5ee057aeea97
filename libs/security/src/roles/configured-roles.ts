import { type Configuration, didYouMean, suggestNearest } from 'countersign/platform/internal';
import { identityOf } from '../callers/identity.js';
import { BUILT_IN_ROLES } from '../callers/permission.js';
import { OidcSettings } from '../settings/oidc-settings.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { howToDeclare, nearestRole } from './unknown-role.js';

export interface GivenRole {
  /** The setting that gives it. */
  readonly place: string;
  readonly role: string;
}

/** Each role that the configuration gives to a user, to a token, or to a group of the identity provider. */
export function givenRoles(configuration: Configuration): GivenRole[] {
  const { users, apiTokens } = configuration.get(SecuritySettings);
  const at = (place: string, roles: readonly string[]): GivenRole[] =>
    [...new Set(roles)].map((role) => ({ place: `security.${place}`, role }));
  return [
    ...Object.entries(users).flatMap(([name, { roles }]) => at(`users.${name}.roles`, roles)),
    ...Object.entries(apiTokens).flatMap(([name, { roles }]) => at(`api-tokens.${name}.roles`, roles)),
    ...Object.entries(configuration.get(OidcSettings).roles).flatMap(([value, roles]) =>
      at(`oidc.roles.${value}`, roles),
    ),
  ];
}

export function declaredRoles(configuration: Configuration): string[] {
  return [...BUILT_IN_ROLES, ...Object.keys(configuration.get(SecuritySettings).roles)];
}

/**
 * One sentence for each given role that is neither declared nor among `used`. It reads no chain and no stored object, so
 * `check` and the start give the same verdict, and no edit of a structure can stop the next start.
 */
export function undeclaredRoles(configuration: Configuration, used: Iterable<string>): string[] {
  const known = new Set([...declaredRoles(configuration), ...used]);
  return givenRoles(configuration)
    .filter(({ role }) => !known.has(role))
    .map(
      ({ place, role }) =>
        `${place}: No setting or process file uses the role "${role}".${didYouMean(nearestRole(role, known))} ${howToDeclare(role)}`,
    );
}

/** An entry could take nothing from a built-in role, though its author would believe that it had. */
export function builtInRoleFaults(configuration: Configuration): string[] {
  return Object.keys(configuration.get(SecuritySettings).roles)
    .filter((role) => BUILT_IN_ROLES.includes(role))
    .map(
      (role) =>
        `security.roles.${role}: A built-in role cannot be narrowed or widened. Remove the entry, or give it a name of your own.`,
    );
}

/** A misspelt owner could approve what their token proposes. People of the identity provider cannot be known here. */
export function unknownOwners(configuration: Configuration): string[] {
  const { users, apiTokens } = configuration.get(SecuritySettings);
  const names = Object.entries(users).flatMap(([name, { aliases }]) => [name, ...aliases]);
  const known = new Set(names.map(identityOf));
  return Object.entries(apiTokens).flatMap(([token, { owner }]) =>
    owner && !known.has(identityOf(owner))
      ? [
          `security.api-tokens.${token}.owner: No user is named "${owner}".${suggestNearest(owner, names)} Unless somebody signs in under that very name, its real owner can approve what it proposes.`,
        ]
      : [],
  );
}
