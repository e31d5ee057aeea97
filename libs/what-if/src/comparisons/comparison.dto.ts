import { ApiProperty } from '@nestjs/swagger';
import { AmountField, DateField, MapField, TextField } from 'countersign/platform/internal';
import type { LimitChange, LimitStanding } from './branch-limits.js';

export class ComparisonRequest {
  @TextField() cube!: string;

  @DateField({ optional: true, description: "By default the branch's latest date, or else the cube's." })
  asOfDate?: string;

  @TextField({ optional: true, maxItems: 64, maxLength: 1000, description: "By default the tree's levels." })
  levels?: string[];

  @TextField({ optional: true, maxItems: 256, description: 'By default every configured measure.' })
  measures?: string[];

  @TextField({
    optional: true,
    allowEmpty: true,
    maxLength: 2 ** 30,
    description: 'Narrows the figures alone.',
  })
  scope?: string;
}

export class FigureChange {
  @MapField({
    valueSchema: { type: 'string' },
    description: 'Its members on the first few levels. The total has none.',
  })
  members!: Record<string, string>;
  @TextField() measure!: string;
  @AmountField({ nullable: true }) live!: string | null;
  @AmountField({ nullable: true }) branch!: string | null;
  @AmountField({ nullable: true, description: 'Branch less live. An empty side counts as zero.' })
  difference!: string | null;
  @TextField({ nullable: true, description: 'Why a side cannot be computed. There is then no difference.' })
  error!: string | null;
}

class LimitStandingAnswer implements LimitStanding {
  @TextField() limitId!: string;
  @TextField() limitValue!: string;
  @AmountField({ nullable: true }) value!: string | null;
  @AmountField({ nullable: true }) utilization!: string | null;
  @TextField() status!: string;
  @TextField({ optional: true }) provisionalStatus?: string;
}

class LimitChangeAnswer implements LimitChange {
  @TextField() structureId!: string;
  @TextField() structureName!: string;
  @TextField() location!: string;
  @ApiProperty({ type: LimitStandingAnswer, nullable: true }) live!: LimitStanding | null;
  @ApiProperty({ type: LimitStandingAnswer, nullable: true }) branch!: LimitStanding | null;
}

export class ComparisonAnswer {
  @DateField({ nullable: true }) asOfDate!: string | null;
  @ApiProperty({ type: [FigureChange] }) figures!: readonly FigureChange[];
  @ApiProperty({ type: [LimitChangeAnswer] }) limits!: readonly LimitChange[];
  @TextField({ maxItems: 1000, maxLength: 10_000, description: 'What could not be compared.' })
  warnings!: readonly string[];
}
