import {
  AmountField,
  ChoiceField,
  DateField,
  FlagField,
  NestedField,
  TextField,
} from 'countersign/platform/internal';
import {
  PROVISIONAL_STATUSES,
  type ProvisionalStatus,
  RESULT_STATUSES,
  type ResultStatus,
} from '../rules/judge-value.js';

export const MOST_RESTATED_DATES = 60;
export const MOST_RESTATED_RESULTS = 1000;

export class RestatementQuery {
  @DateField({
    optional: true,
    description: 'Asks about a deletion or an expiry on this date, and not the proposal.',
  })
  endsOn?: string;
}

export class RestatedVerdict {
  @TextField({ description: 'The limit that governs the place.' }) limitId!: string;
  @AmountField({ nullable: true }) value!: string | null;
  @AmountField() limitValue!: string;
  @ChoiceField(RESULT_STATUSES) status!: ResultStatus;
  @ChoiceField(PROVISIONAL_STATUSES, { optional: true }) provisionalStatus?: ProvisionalStatus;
}

export class RestatedResult {
  @DateField() asOfDate!: string;
  @TextField({ maxLength: 100_000 }) location!: string;
  @NestedField(() => RestatedVerdict, { nullable: true, description: 'Null if no limit governs the place.' })
  before!: RestatedVerdict | null;
  @NestedField(() => RestatedVerdict, { nullable: true }) after!: RestatedVerdict | null;
}

export class Restatement {
  @DateField({ nullable: true, description: 'The first past day whose terms would change, if there is one.' })
  from!: string | null;

  @NestedField(() => RestatedResult, {
    maxItems: MOST_RESTATED_RESULTS,
    description: 'Those whose status would change come first, and then they go by date.',
  })
  items!: RestatedResult[];

  @FlagField({ description: 'False if there are more dates or results than one answer holds.' })
  isComplete!: boolean;
}
