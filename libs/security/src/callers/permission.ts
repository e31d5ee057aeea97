import { NotAllowedProblem } from 'countersign/platform/internal';
import type { Caller } from './caller.js';

/** The built-in roles that hold each permission. One with no list needs no role. */
const HOLDERS = {
  /** Ask who one is, sign out, and follow one's own jobs. */
  self: undefined,
  /** Read limits, incidents, tasks and cubes, as far as the caller's filter shows them. */
  read: undefined,
  /** Propose limits, evaluate, review incidents, work on tasks, adjust, extract, try what-ifs. */
  work: ['ROLE_USERS', 'ROLE_MANAGERS', 'ROLE_ADMIN'],
  /** Manage structures, definitions and saved measures. */
  manage: ['ROLE_MANAGERS', 'ROLE_ADMIN'],
  audit: ['ROLE_AUDITOR', 'ROLE_ADMIN'],
  /** The as-of date, tokens, templates and everyone's jobs. */
  administer: ['ROLE_ADMIN'],
  'check-trades': ['ROLE_USERS', 'ROLE_MANAGERS', 'ROLE_ADMIN'],
  load: ['ROLE_ADMIN'],
} as const;

export type Permission = keyof typeof HOLDERS;

export const PERMISSIONS = Object.keys(HOLDERS) as readonly Permission[];

/** `ROLE_USER` is the plain reader, who holds only what needs no role. */
export const BUILT_IN_ROLES: readonly string[] = [
  'ROLE_USER',
  ...new Set(Object.values(HOLDERS).flatMap((holders) => holders ?? [])),
];

export function builtInHolders(permission: Permission): readonly string[] | undefined {
  return HOLDERS[permission];
}

/** By the built-in roles alone: it knows neither `security.roles` nor an `AccessPolicy` of your own. */
export function may(caller: Caller, permission: Permission): boolean {
  const holders = HOLDERS[permission];
  return !holders || caller.kind === 'system' || holders.some((role) => caller.roles.includes(role));
}

export function demand(caller: Caller, permission: Permission): void {
  if (may(caller, permission)) return;
  throw new NotAllowedProblem(`This needs one of the roles ${HOLDERS[permission]?.join(', ')}.`);
}
