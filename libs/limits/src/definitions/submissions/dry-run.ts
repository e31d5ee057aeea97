import type { UnitOfWork } from 'countersign/platform/internal';

const UNDO = new Error('A dry run is undone.');

/** Does the work in one transaction, and undoes all of it if it is only a trial. */
export async function runOrTry<Result>(
  unit: UnitOfWork,
  isTrial: boolean | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  if (!isTrial) return unit.run(work);
  let result: Result | undefined;
  await unit
    .attempt(async () => {
      result = await work();
      throw UNDO;
    })
    .catch((error: unknown) => {
      if (error !== UNDO) throw error;
    });
  return result as Result;
}
