import type { Caller } from 'countersign/security/internal';
import type { Button, UserTask } from '../definitions/definition.js';
import { type Context, namesOf } from '../expressions/evaluate.js';
import { isAmong } from '../instances/same-person.js';

export interface Candidates {
  readonly groups: readonly string[];
  readonly users: readonly string[];
}

/** A caller, with what the access policy says of them. */
export interface Presser {
  readonly caller: Caller;
  readonly mayWork: boolean;
  readonly isInGroup: (group: string) => boolean;
}

export function candidatesOf(task: UserTask, context: Context, button?: Button): Candidates {
  if (button?.groups) return { groups: namesOf(button.groups, context), users: [] };
  const assignees = task.assignees.flatMap((assignee) => namesOf(assignee, context));
  if (assignees.length > 0) return { groups: [], users: assignees };
  return {
    groups: task.groups.flatMap((groups) => namesOf(groups, context)),
    users: task.users.flatMap((users) => namesOf(users, context)),
  };
}

/** Whether the button is for this caller, four eyes apart. */
export function mayPress(
  { caller, mayWork, isInGroup }: Presser,
  task: UserTask,
  button: Button,
  makers: readonly string[],
  context: Context,
): boolean {
  return button.who.some((who) => {
    if (who === 'makers') return mayWork && isAmong(caller, makers);
    // An administrator can issue a token in any group, and would so join it.
    if (who === 'people' && caller.kind !== 'person') return false;
    // Candidates that are declared and turn out empty are nobody. Only a task that declares none is open.
    if (who === 'anyone' || declaresNobody(task, button)) return mayWork;
    const { groups, users } = candidatesOf(task, context, button);
    return groups.some(isInGroup) || (caller.kind === 'person' && isAmong(caller, users));
  });
}

/** Such as "the group MANAGERS or its makers". */
export function describePressers(task: UserTask, button: Button, context: Context): string {
  const { groups, users } = candidatesOf(task, context, button);
  const declared = [...groups.map((group) => `the group ${group}`), ...users];
  const working = 'those with ROLE_USERS, ROLE_MANAGERS or ROLE_ADMIN';
  const candidates = declaresNobody(task, button) ? [working] : declared;
  const people = candidates.map((candidate) => `${candidate} (in person, not by a token)`);
  const words = { makers: ['its makers'], anyone: [working], candidates, people };
  return (
    button.who.flatMap((who) => words[who]).join(' or ') || 'a group that its workflow parameters do not name'
  );
}

function declaresNobody({ groups, users, assignees }: UserTask, button: Button): boolean {
  return !button.groups && groups.length + users.length + assignees.length === 0;
}
