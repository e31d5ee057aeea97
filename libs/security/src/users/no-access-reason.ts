import type { OidcSettings } from '../settings/oidc-settings.js';
import { type Claims, groupsOf, hasGroupsOverage, rolesFor, usernameOf } from './provider-claims.js';

/** Why verified claims gave no caller, for the log. */
export function noAccessReason(claims: Claims, { rolesClaim, usernameClaim, roles }: OidcSettings): string {
  const groups = groupsOf(claims, rolesClaim);
  if (groups.length === 0 && hasGroupsOverage(claims, rolesClaim)) {
    return (
      'The provider left out the groups because there are too many (groups overage). ' +
      'Use app roles, or send only the groups that are assigned to the application.'
    );
  }
  if (groups.length === 0)
    return `The claim "${rolesClaim}" is missing or empty. See security.oidc.roles-claim.`;
  if (rolesFor(groups, roles).length === 0)
    return `No value of the claim "${rolesClaim}" has a role in security.oidc.roles.`;
  if (usernameOf(claims, usernameClaim) === undefined)
    return `The claim "${usernameClaim}" holds no name. See security.oidc.username-claim.`;
  return "The name is reserved or an API token's, or your own ClaimMapping gave no caller.";
}
