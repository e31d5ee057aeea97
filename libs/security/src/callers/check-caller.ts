import { NotAllowedProblem } from 'countersign/platform/internal';
import type { Caller } from './caller.js';
import { isReservedName } from './identity.js';

const signedIn = new WeakSet<object>();

/** A caller whom a security chain has let in is taken as its DSL made them. */
export function markSignedIn(caller: Caller): void {
  signedIn.add(caller);
}

/** For a caller that a customer's code may have made. The name goes into the audit record, and the identity decides four eyes. */
export function checkCaller(caller: Partial<Caller> | undefined): void {
  if (caller && signedIn.has(caller)) return;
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
