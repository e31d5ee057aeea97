import { ApiProperty } from '@nestjs/swagger';
import { Adjustment, FieldTotal } from 'countersign/adjustments/internal';
import { LimitEffect } from '../kpis/kpi-source.js';
import { TaskDetail } from '../task-core/task.dto.js';

export class TotalEffect extends FieldTotal {
  @ApiProperty({ description: 'Adjusted less frozen.' }) readonly change!: string;
}

export class TaskReview {
  @ApiProperty({ type: TaskDetail, description: 'Send its `version` with the approval.' })
  readonly task!: TaskDetail;

  @ApiProperty({ type: [Adjustment], description: 'Those in force, in order.' })
  readonly adjustments!: readonly Adjustment[];

  @ApiProperty({ type: [TotalEffect] }) readonly totals!: readonly TotalEffect[];

  @ApiProperty({ type: [LimitEffect], description: 'The places whose status the adjustments change.' })
  readonly limits!: readonly LimitEffect[];
}
