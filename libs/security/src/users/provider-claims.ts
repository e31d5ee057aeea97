import { identityOf } from '../callers/identity.js';
import type { OidcSettings } from '../settings/oidc-settings.js';

export type Claims = Readonly<Record<string, unknown>>;

/** Keeps the provider's ids apart from names. It is the same for every claim, since Okta's `sub` must meet its `uid`. */
const ID_PREFIX = 'id:';
const NAME_CLAIMS = ['preferred_username', 'upn', 'unique_name', 'email'];

/** The person's login. Entra ID's v1 tokens and Okta's access tokens have the standard claim under another name. */
export function usernameOf(claims: Claims, usernameClaim: string): string | undefined {
  const named = textOf(claimAt(claims, usernameClaim));
  if (named !== undefined || usernameClaim !== 'preferred_username') return named;
  if (claims.ver === '1.0') return textOf(claims.upn);
  return claims.cid && claims.uid ? textOf(claims.sub) : undefined;
}

/** The client's id, if the token is of the client-credentials grant and so stands for no person. */
export function clientOf(claims: Claims, usernameClaim: string): string | undefined {
  const client = firstText(claims, 'client_id', 'azp', 'cid');
  const isClientsOwn =
    (client !== undefined && claims.sub === client && !(claims.cid && claims.uid)) ||
    claims.idtyp === 'app' ||
    claims.gty === 'client-credentials' ||
    isEntraApplication(claims) ||
    isOktaApplication(claims) ||
    isServiceAccount(claims, usernameClaim);
  if (!isClientsOwn) return undefined;
  // A v1 token with `idtyp` is named by its `sub`, because stored jobs and extractions belong to that name.
  return client ?? (claims.idtyp === 'app' ? textOf(claims.sub) : firstText(claims, 'appid', 'sub'));
}

/** A person's access token has scopes, and the ID token of a login has a nonce. */
function isEntraApplication({ sub, oid, idtyp, scp, scope, nonce }: Claims): boolean {
  return oid !== undefined && sub === oid && idtyp !== 'user' && !(scp ?? scope ?? nonce);
}

function isOktaApplication({ ver, cid, uid }: Claims): boolean {
  return ver === 1 && cid !== undefined && uid === undefined;
}

/** Keycloak's. A person whose login merely starts in the same way has a session, and no mark of a client. */
function isServiceAccount(claims: Claims, usernameClaim: string): boolean {
  const name = [claims.preferred_username, claimAt(claims, usernameClaim)]
    .map(textOf)
    .find((each) => each?.startsWith('service-account-'));
  if (name === undefined) return false;
  const hasSession = Boolean(claims.sid ?? claims.auth_time ?? claims.nonce);
  const isMarked = firstText(claims, 'client_id', 'clientId', 'clientHost') !== undefined;
  return !hasSession || isMarked || name === identityOf(`service-account-${textOf(claims.azp) ?? ''}`);
}

/** The ids that stay with an account through a rename, and that no later holder of its login gets. */
export function accountIdsOf(claims: Claims, usernameClaim: string): string[] {
  return textsOf([claims.oid, hasLoginInSub(claims, usernameClaim) ? claims.uid : claims.sub]);
}

export function idAsIdentity(id: string): string {
  return identityOf(`${ID_PREFIX}${id}`);
}

/** Every id in the claims, as four eyes compares them. */
export function idsOf({ oid, uid, sub }: Claims): string[] {
  return textsOf([oid, uid, sub]).map(idAsIdentity);
}

/** Every login and address in the claims, checked by the provider or not. */
export function namesOf(claims: Claims, usernameClaim: string): string[] {
  const names = [usernameOf(claims, usernameClaim), ...NAME_CLAIMS.map((name) => claims[name])];
  // Where `sub` names people, Okta's browser login is named by what its access token has in `uid`.
  if (hasLoginInSub(claims, usernameClaim)) names.push(claims.sub, usernameClaim === 'sub' && claims.uid);
  return textsOf(names).map(identityOf);
}

function hasLoginInSub(claims: Claims, usernameClaim: string): boolean {
  if (textOf(claims.uid) === undefined) return false;
  return claims.cid !== undefined || claims.sub === claimAt(claims, usernameClaim);
}

/** The values of the roles claim. */
export function groupsOf(claims: Claims, rolesClaim: string): string[] {
  return [claimAt(claims, rolesClaim)].flat().filter((value) => typeof value === 'string');
}

export function rolesFor(groups: readonly string[], mapping: OidcSettings['roles']): string[] {
  const granted = Object.entries(mapping).filter(([group]) => groups.includes(group));
  return [...new Set(granted.flatMap(([, roles]) => roles))];
}

/** Entra ID leaves the groups out when there are too many, and says so in one of two ways. */
export function hasGroupsOverage(claims: Claims, rolesClaim: string): boolean {
  const isElsewhere = claimAt(claims, `_claim_names.${rolesClaim}`) !== undefined;
  return isElsewhere || (rolesClaim === 'groups' && Boolean(claims.hasgroups));
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && /^\P{Cc}{1,255}$/u.test(value) && value.trim() ? value : undefined;
}

function textsOf(values: readonly unknown[]): string[] {
  return [...new Set(values.flatMap((value) => textOf(value) ?? []))];
}

function firstText(claims: Claims, ...names: string[]): string | undefined {
  return textsOf(names.map((name) => claims[name]))[0];
}

/** The claim of that very name, which may be a URL, or else the one at a path such as `realm_access.roles`. */
function claimAt(claims: Claims, name: string): unknown {
  if (Object.hasOwn(claims, name)) return claims[name];
  return name.split('.').reduce<unknown>((value, key) => (value as Claims | null | undefined)?.[key], claims);
}
