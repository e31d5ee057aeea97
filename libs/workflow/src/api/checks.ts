import { ConflictProblem, InvalidProblem, MissingProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Decision } from '../contract/commands.js';
import type { SubjectType } from '../extensions/subject-types.js';
import type { Instance } from '../instances/instance.js';
import { type Command, nameOf } from '../runtime/command.js';

/** A hidden object gets the same answer as one that does not exist. */
export async function demandVisible(
  subject: SubjectType,
  ids: readonly string[],
  caller: Caller,
): Promise<void> {
  const visible = new Set(await subject.visible(ids, caller));
  const missing = ids.find((id) => !visible.has(id));
  if (missing !== undefined) throw new MissingProblem(`There is no ${subject.noun} "${missing}".`);
}

export function instanceOf(
  instances: ReadonlyMap<string, Instance>,
  subject: SubjectType,
  id: string,
): Instance {
  const instance = instances.get(id);
  if (!instance) throw new MissingProblem(`${nameOf(subject, id)} has no workflow.`);
  return instance;
}

export function demandVersion(
  { subject }: Command,
  { id, version }: Instance,
  expected: number | undefined,
): void {
  if (expected === undefined || expected === version) return;
  throw new ConflictProblem(
    `${nameOf(subject, id)} has changed: it is at version ${version}, not ${expected}. Look at it again.`,
  );
}

export function versionFor(id: string, { version, versions }: Decision): number | undefined {
  if (!versions || !Object.hasOwn(versions, id)) return version;
  if (Number.isInteger(versions[id])) return versions[id] as number;
  throw new InvalidProblem({
    fieldName: `versions.${id}`,
    reason: 'A version is a whole number.',
    action: 'Give the version that you saw.',
  });
}

export function refuseRepeats(ids: readonly string[]): void {
  if (new Set(ids).size < ids.length) throw new Error('A workflow command may name each object only once.');
}
