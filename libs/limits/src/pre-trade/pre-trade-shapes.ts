import type { FactValues } from 'countersign/cube';
import { AmountField, DateField, FlagField, MapField, NestedField, TextField } from 'countersign/platform';
import { ResultAnswer } from '../results/result-answers.js';

export class PreTradeRequest {
  @TextField()
  server!: string;

  @TextField()
  store!: string;

  @DateField({ optional: true, description: 'The as-of date by default.' })
  asOfDate?: string;

  @MapField({
    maxItems: 1_000_000,
    description: "Each maps the store's fields to values. They are judged together.",
  })
  facts!: readonly FactValues[];
}

export class PreTradeResult extends ResultAnswer {
  @AmountField({ nullable: true, description: 'Null if the place had no figure.' }) valueBefore!:
    string | null;
  @FlagField({ description: 'This place is a reason why the facts are not allowed.' }) blocks!: boolean;
}

export class PreTradeAnswer {
  @FlagField({ description: 'It weighs every place, even those hidden from you.' }) allowed!: boolean;
  @DateField() asOfDate!: string;
  @NestedField(() => PreTradeResult, { maxItems: 10_000_000 }) results!: PreTradeResult[];
  @TextField({ maxItems: 1000, maxLength: 1000 }) warnings!: string[];
}
