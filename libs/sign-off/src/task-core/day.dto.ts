import { ApiProperty } from '@nestjs/swagger';
import { type BusinessDate, DateField, PageQuery } from 'countersign/platform/internal';

/** Counts of the tasks of one date that the caller may see. */
export class SignOffDay {
  @DateField() readonly asOfDate!: BusinessDate;
  @ApiProperty() readonly tasks!: number;
  @ApiProperty() readonly approved!: number;
  @ApiProperty() readonly late!: number;
  @ApiProperty() readonly drifted!: number;

  @ApiProperty({
    type: Object,
    additionalProperties: { type: 'number' },
    description: 'How many tasks have each status.',
  })
  readonly statuses!: Readonly<Record<string, number>>;
}

export class SignOffDayQuery extends PageQuery {
  @DateField({ optional: true }) asOfDate?: BusinessDate;
}
