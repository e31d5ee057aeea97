import { ConflictProblem, NotAllowedProblem } from 'countersign/platform/internal';
import type { AccessService, Caller } from 'countersign/security/internal';
import { type SignOffTask, titleOf } from './task.dto.js';

/** Who may reassign or cancel a started task. An administrator can issue a token in any role, so it takes a person. */
export function mayManage(caller: Caller, access: AccessService): boolean {
  return (
    caller.kind === 'person' && (access.hasRole(caller, 'ROLE_MANAGERS') || access.may(caller, 'administer'))
  );
}

export function demandManager(caller: Caller, access: AccessService): void {
  if (!mayManage(caller, access))
    throw new NotAllowedProblem(
      'Only a person with ROLE_MANAGERS or ROLE_ADMIN may reassign or cancel a task.',
    );
}

export function demandManageable(task: SignOffTask): void {
  if (task.cancelled) throw new ConflictProblem(`${titleOf(task)} is cancelled.`);
  if (task.freezes === 0)
    throw new ConflictProblem(
      `${titleOf(task)} is not started, so it follows its definition. Change or archive that.`,
    );
}
