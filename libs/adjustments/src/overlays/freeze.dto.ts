import { ApiProperty } from '@nestjs/swagger';
import { type BusinessDate, DateField, TextField, WholeNumberField } from 'countersign/platform/internal';

// Totals are decimal text with no needless zeros. A vector's total has `;` between its scenarios.

export class FieldTotal {
  @TextField() readonly field!: string;
  @TextField({ description: 'The total as it was frozen.' }) readonly frozen!: string;
  @TextField({ description: 'The total with every adjustment.' }) readonly adjusted!: string;
}

export class SkippedRecurrence {
  @TextField() readonly adjustmentId!: string;
  @TextField() readonly reason!: string;
}

export class LostAmount {
  @TextField() readonly field!: string;
  @WholeNumberField() readonly facts!: number;

  @DateField({ description: 'The previous date with facts, on which they had an amount.' })
  readonly since!: BusinessDate;
}

export class FreezeSummary {
  @TextField() readonly frozenAt!: string;
  @WholeNumberField() readonly facts!: number;

  @WholeNumberField({ description: 'Facts in the scope that another task had frozen already.' })
  readonly leftOut!: number;

  @ApiProperty({ type: [String], description: 'The ids of the tasks that hold those facts.' })
  readonly leftOutTo!: readonly string[];

  @WholeNumberField({ description: 'Adjustments in force, recurring ones included.' })
  readonly adjustments!: number;

  @ApiProperty({ type: [SkippedRecurrence], description: 'Recurring adjustments that could not be applied.' })
  readonly skippedRecurrences!: readonly SkippedRecurrence[];

  @ApiProperty({ type: [FieldTotal], description: 'One for each exact field that is summed or adjusted.' })
  readonly totals!: readonly FieldTotal[];

  @ApiProperty({
    type: [LostAmount],
    required: false,
    description: 'Facts whose amount has newly gone blank, if there are any.',
  })
  readonly lostAmounts?: readonly LostAmount[];
}

export class FieldDrift {
  @TextField() readonly field!: string;
  @TextField() readonly frozen!: string;
  @TextField({ description: 'The total that a new freeze would have.' }) readonly live!: string;
  @TextField({ description: 'Live less frozen.' }) readonly difference!: string;
}

/** How far the live facts have moved from a freeze. Adjustments play no part in it. */
export class Drift {
  @ApiProperty() readonly drifted!: boolean;

  @WholeNumberField({
    description: 'Frozen facts that are still in the scope, with another value in some field.',
  })
  readonly changed!: number;

  @WholeNumberField({ description: 'Frozen facts that have been deleted or have left the scope.' })
  readonly removed!: number;

  @WholeNumberField({ description: 'Live facts in the scope that no task has frozen.' })
  readonly uncovered!: number;

  @ApiProperty({ type: [FieldDrift] }) readonly totals!: readonly FieldDrift[];
  @TextField({ description: 'The same for as long as the figures above are.' }) readonly fingerprint!: string;
}

/** A target's rows at one moment, as plain JSON. They stay readable whatever becomes of the target. */
export interface Seal {
  readonly id: string;
  readonly targetId: string;
  readonly summary: FreezeSummary;
}

export interface SignedRows {
  /** The fields, with those of references as `Store.field`, then `Source`, `Input type` and `Count`. */
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  /** In chunks, in a fixed order. Adding up the column of a total's `field` gives its `adjusted`. */
  readonly chunks: AsyncIterable<readonly (readonly (string | null)[])[]>;
}
