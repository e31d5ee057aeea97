import type { Caller } from '../callers/caller.js';
import { checkCaller } from '../callers/check-caller.js';
import { demand, type Permission } from './permission.js';

export function admit(caller: Caller, permission: Permission): void {
  checkCaller(caller);
  demand(caller, permission);
}
