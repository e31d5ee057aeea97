import {
  AmountField,
  ChoiceField,
  DateField,
  NestedField,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import type { LimitType } from '../../definitions/inventory/limit.js';
import { LimitTypeField, LimitVersionField } from './limit-terms-fields.js';
import { PlaceQuery } from './place-filter.js';
import { StructureName } from './result.dto.js';

export const CLEARED_STATUSES = ['PASS', 'WARNING', 'NO_DATA', 'NO_LIMIT'] as const;

const SAME_LIMIT = { nullable: true, description: 'Null if another limit governs the place now, or none.' };

export class RestatedBreachQuery extends PlaceQuery {
  @DateField({ optional: true, description: 'Every date by default.' }) asOfDate?: string;
}

/** What the evaluation that cleared a breach found in its place. */
export class BreachRestatement {
  @TextField({ description: 'An ISO 8601 time.' }) restatedAt!: string;
  @TextField() evaluationId!: string;
  @ChoiceField(CLEARED_STATUSES) status!: (typeof CLEARED_STATUSES)[number];
  @AmountField({ nullable: true }) value!: string | null;
  @AmountField(SAME_LIMIT) limitValue!: string | null;
  @WholeNumberField(SAME_LIMIT) limitVersion!: number | null;
}

/** A breach as it was recorded, with what has cleared it since. */
export class RestatedBreach extends StructureName {
  @DateField() asOfDate!: string;
  @TextField({ maxLength: 100_000 }) location!: string;
  @TextField() limitId!: string;
  @LimitTypeField() limitType!: LimitType | null;
  @LimitVersionField() limitVersion!: number | null;
  @AmountField() value!: string;
  @AmountField() limitValue!: string;
  @AmountField({ nullable: true }) utilization!: string | null;
  @TextField({ description: 'The evaluation that recorded it, which may have been removed.' })
  evaluationId!: string;
  @TextField({ description: 'An ISO 8601 time.' }) evaluatedAt!: Date;
  @NestedField(() => BreachRestatement) restatement!: BreachRestatement;
}
