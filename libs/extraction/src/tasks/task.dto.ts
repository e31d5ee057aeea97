import { ApiProperty } from '@nestjs/swagger';
import { FlagField, type JobStatus, PageQuery } from 'countersign/platform/internal';
import { PRIORITIES, type Priority } from '../orders/order.js';
import type { ExtractionTaskEntity } from './extraction-task.entity.js';

export class ExtractionListQuery extends PageQuery {
  @FlagField({ optional: true, description: "Everyone's tasks, for an administrator." }) everyone?: boolean;
}

export class ExtractFile {
  @ApiProperty({ type: String }) name!: string;
  @ApiProperty({ type: 'integer', description: 'Without the header.' }) rows!: number;
  @ApiProperty({ type: 'integer' }) bytes!: number;
  @ApiProperty({ type: String }) sha256!: string;
  @ApiProperty({ type: String, description: 'A path on this server.' }) url!: string;
}

export class ExtractionTask {
  @ApiProperty({ type: String }) taskId!: string;
  @ApiProperty({ enum: ['ORDER', 'DRILLTHROUGH'] }) kind!: ExtractionTaskEntity['kind'];
  @ApiProperty({ type: String }) name!: string;
  @ApiProperty({ enum: PRIORITIES }) priority!: Priority;
  @ApiProperty({ type: String }) owner!: string;
  @ApiProperty({ enum: ['QUEUED', 'RUNNING', 'COMPLETED', 'FAILED', 'CANCELLED'] }) status!: JobStatus;
  @ApiProperty({ type: 'integer', description: 'How many have been written.' }) rows!: number;

  @ApiProperty({
    type: 'integer',
    nullable: true,
    description: 'How many there will be, where that is known.',
  })
  totalRows!: number | null;

  @ApiProperty({ type: Boolean, description: 'A maximum left rows out.' }) truncated!: boolean;

  @ApiProperty({
    type: 'integer',
    required: false,
    description:
      'Once it has read the view `approved`: how many facts no approved task holds, added over its queries.',
  })
  unsignedFacts?: number;

  @ApiProperty({ type: [ExtractFile], description: 'Those of a failed task are incomplete.' })
  files!: ExtractFile[];

  @ApiProperty({ type: String, nullable: true }) error!: string | null;
  @ApiProperty({ type: String, format: 'date-time' }) submittedAt!: string;
  @ApiProperty({ type: String, format: 'date-time', nullable: true }) finishedAt!: string | null;
}
