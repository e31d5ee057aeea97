import { NotAllowedProblem } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import { isReservedName } from '../callers/identity.js';
import { demand, type Permission } from './permission.js';

const signedIn = new WeakSet<Caller>();

/** A caller whom a security chain has let in is taken as its DSL made them. */
export function markSignedIn(caller: Caller): void {
  signedIn.add(caller);
}

/** `demand`, for a service that a customer's code calls, with a caller that it may have made itself. */
export function admit(caller: Caller, permission: Permission): void {
  if (!signedIn.has(caller)) checkCaller(caller);
  demand(caller, permission);
}

/** The name goes into the audit record, and the identity decides four eyes. */
function checkCaller(caller: Partial<Caller> | undefined): void {
  const { name, kind, identity, roles } = caller ?? {};
  if (typeof name !== 'string' || typeof identity !== 'string' || !kind || !Array.isArray(roles)) {
    throw new TypeError(
      'This is no Caller. Take one from @CurrentCaller(), or make one with callerOf({ name, roles }).',
    );
  }
  if (!name.trim() || !identity.trim()) throw new NotAllowedProblem('A caller needs a name.');
  if (kind === 'person' && isReservedName(name)) {
    throw new NotAllowedProblem(`No person may be named "${name}". Such names are kept for machines.`);
  }
}
