import type { FactValues } from 'countersign/cube/internal';
import {
  AmountField,
  DateField,
  FlagField,
  MapField,
  NestedField,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import { ResultAnswer, StructureName } from '../evaluation/results/result.dto.js';

export class PreTradeRequest {
  @TextField() server!: string;
  @TextField() store!: string;
  @DateField({ optional: true, description: 'The as-of date by default.' }) asOfDate?: string;

  @MapField({
    maxItems: 1_000_000,
    description: "Each maps the store's fields to values. They are judged together.",
  })
  facts!: readonly FactValues[];
}

export class PreTradeResult extends ResultAnswer {
  @AmountField({ nullable: true, description: 'Null if the place had no figure.' }) valueBefore!:
    string | null;
  @AmountField({ nullable: true, description: 'Null if the place had no figure.' })
  headroomBefore!: string | null;
  @FlagField({ description: 'This place is a reason why the facts are not allowed.' }) blocks!: boolean;
}

export class UncheckedFact extends StructureName {
  @WholeNumberField({ description: 'The fact, from 0.' }) index!: number;
  @TextField() field!: string;
  @TextField({ nullable: true, maxLength: 10_000, description: 'Null if the field is empty.' })
  value!: string | null;
  @TextField({ nullable: true, description: 'The nearest known member, if one is close.' })
  nearest!: string | null;
  @TextField({ maxLength: 10_000 }) reason!: string;
}

export class StandInAnswer {
  @TextField() store!: string;
  @TextField() feed!: string;
  @DateField({
    nullable: true,
    description: 'The date of the delivery that stands in. Null if there is none.',
  })
  deliveryDate!: string | null;
}

export const MOST_UNCHECKED = 1000;

export class PreTradeAnswer {
  @FlagField({ description: 'It weighs every place, even those hidden from you.' }) allowed!: boolean;
  @DateField() asOfDate!: string;
  @DateField({
    nullable: true,
    description:
      'The date of the facts that these were added to. Null if there are none, or the store is undated.',
  })
  factsDate!: string | null;
  @NestedField(() => StandInAnswer, {
    optional: true,
    maxItems: 10_000,
    description: 'The feeds that have not delivered the date, if there are any.',
  })
  standIns?: readonly StandInAnswer[];
  @NestedField(() => UncheckedFact, {
    maxItems: MOST_UNCHECKED,
    description: 'The structures that could not place a fact, and so did not weigh it.',
  })
  unchecked!: UncheckedFact[];
  @NestedField(() => PreTradeResult, { maxItems: 10_000_000 }) results!: PreTradeResult[];
  @TextField({ maxItems: 1000, maxLength: 1000 }) warnings!: string[];
}
