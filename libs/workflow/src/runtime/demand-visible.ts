import { MissingProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { SubjectType } from '../extensions/subject-types.js';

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
