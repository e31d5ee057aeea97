import { type BusinessDate, ConflictProblem, NotAllowedProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { PeriodCloseEntity } from './period-close.entity.js';

/** An administrator can issue a token, and would so be both of the two people. */
export function demandPerson(caller: Caller): void {
  if (caller.kind !== 'person')
    throw new NotAllowedProblem(
      'It takes two people to close a period or to open it. A token can do neither.',
    );
}

export function demandNotClosed(through: BusinessDate, latest: PeriodCloseEntity | null): void {
  if (!latest || through > latest.through) return;
  throw new ConflictProblem(
    `${through} is closed already: the period through ${latest.through} is closed (period close ${latest.id}).`,
  );
}

/** Opening an earlier close would open no date, though it would say so. */
export function demandLatest(close: PeriodCloseEntity, latest: PeriodCloseEntity | null): void {
  if (!latest || latest.through <= close.through) return;
  throw new ConflictProblem(
    `The period through ${latest.through} is closed too (period close ${latest.id}). Open that one first.`,
  );
}
