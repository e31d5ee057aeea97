import { ApiProperty } from '@nestjs/swagger';
import {
  ChoiceField,
  type Job,
  type JobProgress,
  type JobStatus,
  PageQuery,
} from 'countersign/platform/internal';

const JOB_STATUSES = ['QUEUED', 'RUNNING', 'COMPLETED', 'FAILED', 'CANCELLED'] as const;

export class JobQuery extends PageQuery {
  @ChoiceField(JOB_STATUSES, { optional: true })
  status?: JobStatus;
}

class JobProgressAnswer implements JobProgress {
  @ApiProperty() step!: string;
  @ApiProperty({ required: false }) done?: number;
  @ApiProperty({ required: false }) total?: number;
}

class JobErrorAnswer {
  @ApiProperty() status!: number;
  @ApiProperty() detail!: string;
}

export class JobAnswer implements Job {
  @ApiProperty() id!: string;
  @ApiProperty() kind!: string;
  @ApiProperty({ enum: JOB_STATUSES }) status!: JobStatus;
  @ApiProperty({ type: String, nullable: true }) owner!: string | null;
  @ApiProperty() attempts!: number;
  @ApiProperty({ type: JobProgressAnswer, nullable: true }) progress!: JobProgress | null;
  @ApiProperty({
    type: Object,
    nullable: true,
    description: 'What a waiting request would have been answered',
  })
  result!: unknown;
  @ApiProperty({ type: JobErrorAnswer, nullable: true }) error!: JobErrorAnswer | null;
  @ApiProperty() createdAt!: Date;
  @ApiProperty({ type: Date, nullable: true }) finishedAt!: Date | null;
}
