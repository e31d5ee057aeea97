import { ApiProperty } from '@nestjs/swagger';
import {
  type BusinessDate,
  ChoiceField,
  DateField,
  FlagField,
  MapField,
  PageQuery,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import { FieldEffect } from '../executions/outcome.dto.js';

const LOCATION = { maxLength: 1_000_000, allowEmpty: true };
const REMARK = { maxLength: 4000 };
const CREATE_FACT = {
  optional: true,
  description: 'Confirms that a new row is meant where no fact matches.',
};
const VERSION = {
  optional: true,
  description: "The adjustment's version that you saw. Another one gives 409.",
};

export class AdjustmentRequest {
  @TextField({ optional: true, description: 'Given by the server. The default validator refuses one.' })
  id?: string;

  @TextField({ description: 'One of the supported types.' }) type!: string;
  @TextField({ ...LOCATION, description: "A scope. It is narrowed to the task's own." }) location!: string;

  @MapField({ description: 'The inputs that the type describes, such as {"value": "100.25"}.' })
  input!: Readonly<Record<string, unknown>>;

  @TextField(REMARK) reason!: string;
  @TextField({ ...REMARK, optional: true, nullable: true, allowEmpty: true }) comment?: string | null;

  @DateField({ optional: true, nullable: true, description: 'The last date on which it recurs.' })
  validTo?: BusinessDate | null;

  @FlagField(CREATE_FACT) createFact?: boolean;
}

/** What is left out stays as it is, and `null` clears a field. */
export class AdjustmentChange {
  @TextField({ optional: true }) type?: string;
  @TextField({ ...LOCATION, optional: true }) location?: string;
  @MapField({ optional: true }) input?: Readonly<Record<string, unknown>>;
  @TextField({ ...REMARK, optional: true }) reason?: string;
  @TextField({ ...REMARK, optional: true, nullable: true, allowEmpty: true }) comment?: string | null;
  @DateField({ optional: true, nullable: true }) validTo?: BusinessDate | null;
  @FlagField(CREATE_FACT) createFact?: boolean;
  @WholeNumberField(VERSION) version?: number;
}

export class AdjustmentDeletion {
  @WholeNumberField(VERSION) version?: number;
}

export const ADJUSTMENT_STATUSES = ['EXECUTED', 'AWAITING_SERVER', 'DELETED'] as const;
export type AdjustmentStatus = (typeof ADJUSTMENT_STATUSES)[number];

export class AdjustmentQuery extends PageQuery {
  @ChoiceField(ADJUSTMENT_STATUSES, { optional: true }) status?: AdjustmentStatus;
}

/** An entry of the ledger. */
export class Adjustment {
  @TextField({ description: 'Its member on the level Source.' }) readonly id!: string;
  @TextField() readonly taskId!: string;
  @DateField() readonly asOfDate!: BusinessDate;
  @TextField() readonly type!: string;
  @TextField() readonly kind!: string;
  @TextField(LOCATION) readonly location!: string;
  @MapField() readonly input!: Readonly<Record<string, unknown>>;
  @TextField(REMARK) readonly reason!: string;
  @TextField({ ...REMARK, nullable: true }) readonly comment!: string | null;
  @DateField({ nullable: true }) readonly validTo!: BusinessDate | null;
  @ChoiceField(ADJUSTMENT_STATUSES) readonly status!: AdjustmentStatus;

  @WholeNumberField({ description: 'From 1. It rises when somebody changes or deletes it.' })
  readonly version!: number;

  @FlagField() readonly createFact!: boolean;

  @ApiProperty({ type: [String], description: 'What looked wrong when it was last computed.' })
  readonly warnings!: readonly string[];

  @TextField({ description: "The adjusted field, or a roll-over's first." }) readonly field!: string;

  @TextField({ description: "The location's total before it. A whole vector has `;` between its scenarios." })
  readonly before!: string;

  @TextField() readonly after!: string;

  @ApiProperty({ type: [FieldEffect], description: "The location's totals for each of the type's fields." })
  readonly effects!: readonly FieldEffect[];

  @WholeNumberField({ description: 'How many facts it matched.' }) readonly facts!: number;

  @WholeNumberField({ description: 'Facts that a roll-over left out, because another task has frozen them.' })
  readonly leftOut!: number;

  @FlagField({ description: 'Whether it was carried over from an earlier date.' })
  readonly recurring!: boolean;

  @TextField({ nullable: true, description: 'The adjustment that it was carried over from.' })
  readonly recursFrom!: string | null;

  @WholeNumberField({ description: 'Days since the date for which it was first made.' })
  readonly age!: number;

  @TextField() readonly createdBy!: string;
  @TextField() readonly createdAt!: string;
  @TextField({ description: 'Who last changed or deleted it.' }) readonly changedBy!: string;
  @TextField() readonly changedAt!: string;
}
