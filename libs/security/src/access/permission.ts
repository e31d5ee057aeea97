import { NotAllowedProblem } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';

/** The roles that hold each permission. `read` needs none. */
const HOLDERS = {
  /** Read limits, incidents, tasks and cubes, within the caller's own permissions and restrictions. */
  read: undefined,
  /** Propose limits, evaluate, check trades, review incidents, work on tasks, adjust, extract, try what-ifs. */
  work: ['ROLE_USERS', 'ROLE_MANAGERS', 'ROLE_ADMIN'],
  /** Manage structures, definitions and saved measures. */
  manage: ['ROLE_MANAGERS', 'ROLE_ADMIN'],
  audit: ['ROLE_AUDITOR', 'ROLE_ADMIN'],
  /** Loads, the as-of date, tokens, templates and everyone's jobs. */
  administer: ['ROLE_ADMIN'],
} as const;

export type Permission = keyof typeof HOLDERS;

export const PERMISSIONS = Object.keys(HOLDERS) as readonly Permission[];

export function may(caller: Caller, permission: Permission): boolean {
  const holders = HOLDERS[permission];
  return !holders || caller.kind === 'system' || holders.some((role) => caller.roles.includes(role));
}

export function demand(caller: Caller, permission: Permission): void {
  if (may(caller, permission)) return;
  throw new NotAllowedProblem(`This needs one of the roles ${HOLDERS[permission]?.join(', ')}.`);
}
