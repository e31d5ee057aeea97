import { type BusinessDate, ChoiceField, DateField, TextField } from 'countersign/platform/internal';
import { RECURRENCE_CHANGES, type RecurrenceChange } from './recurrence-changes.js';

export class StaleRecurrence {
  @TextField({ description: 'The original adjustment, on an earlier date.' }) readonly recursFrom!: string;

  @ChoiceField(RECURRENCE_CHANGES, {
    description:
      'The task has no copy of it, has a copy of an older version, or has a copy though it recurs no more.',
  })
  readonly change!: RecurrenceChange['change'];
}

export class StaleRollOver {
  @TextField() readonly adjustmentId!: string;

  @DateField({ description: 'The date whose approved figures are no longer those that it took.' })
  readonly sourceDate!: BusinessDate;
}

export interface StaleAdjustments {
  readonly staleRecurrences: readonly StaleRecurrence[];
  readonly staleRollOvers: readonly StaleRollOver[];
}
