import { ApiProperty } from '@nestjs/swagger';
import { type BusinessDate, DateField, TextField } from 'countersign/platform/internal';
import { DecisionButton } from 'countersign/workflow/internal';

export class PeriodCloseRequest {
  @DateField({ description: 'The last date to close.' }) through!: BusinessDate;
  @TextField({ optional: true, allowEmpty: true, maxLength: 10_000 }) comment?: string;
}

export class UnsignedTask {
  @ApiProperty() readonly id!: string;
  @ApiProperty() readonly name!: string;
  @DateField() readonly asOfDate!: BusinessDate;
  @ApiProperty() readonly status!: string;
}

export class PeriodClose {
  @ApiProperty() readonly id!: string;
  @DateField() readonly through!: BusinessDate;
  @ApiProperty() readonly status!: string;
  @ApiProperty() readonly version!: number;
  @ApiProperty({ description: 'Whether it is in force.' }) readonly closed!: boolean;
  @ApiProperty() readonly proposedBy!: string;
  @ApiProperty({ type: Date }) readonly proposedAt!: Date;
  @ApiProperty({ type: String, nullable: true }) readonly approvedBy!: string | null;
  @ApiProperty({ type: Date, nullable: true }) readonly approvedAt!: Date | null;

  @ApiProperty({ type: [DecisionButton], description: 'The buttons that you may press.' })
  readonly decisionButtons!: readonly DecisionButton[];
}

export class PeriodCloseDetail extends PeriodClose {
  @ApiProperty({
    type: [UnsignedTask],
    description:
      'The sign-off tasks of its dates that you may see and that are not signed now: the latest 1,000.',
  })
  readonly unsignedTasks!: readonly UnsignedTask[];

  @ApiProperty({ description: 'How many such tasks there are.' }) readonly unsignedTaskCount!: number;
}
