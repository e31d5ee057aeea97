import { ApiProperty } from '@nestjs/swagger';
import { type Job, type JobStatus, linkTo } from 'countersign/platform/internal';
import { PRIORITIES, type Priority } from '../orders/order.js';
import type { TaskRecord } from './task-records.js';

export class ExtractFile {
  @ApiProperty({ type: String })
  name!: string;

  @ApiProperty({ type: 'integer', description: 'Without the header.' })
  rows!: number;

  @ApiProperty({ type: 'integer' })
  bytes!: number;

  @ApiProperty({ type: String })
  sha256!: string;

  @ApiProperty({ type: String, description: 'A path on this server.' })
  url!: string;
}

export class ExtractionTask {
  @ApiProperty({ type: String })
  taskId!: string;

  @ApiProperty({ enum: ['ORDER', 'DRILLTHROUGH'] })
  kind!: TaskRecord['kind'];

  @ApiProperty({ type: String })
  name!: string;

  @ApiProperty({ enum: PRIORITIES })
  priority!: Priority;

  @ApiProperty({ type: String })
  owner!: string;

  @ApiProperty({ enum: ['QUEUED', 'RUNNING', 'COMPLETED', 'FAILED', 'CANCELLED'] })
  status!: JobStatus;

  @ApiProperty({ type: 'integer', description: 'How many have been written.' })
  rows!: number;

  @ApiProperty({
    type: 'integer',
    nullable: true,
    description: 'How many there will be, where that is known.',
  })
  totalRows!: number | null;

  @ApiProperty({ type: Boolean, description: 'A maximum left rows out.' })
  truncated!: boolean;

  @ApiProperty({
    type: 'integer',
    required: false,
    description:
      'Once it has read the view `approved`: how many facts no approved task holds, added over its queries.',
  })
  unsignedFacts?: number;

  @ApiProperty({ type: [ExtractFile], description: 'Those of a failed task are incomplete.' })
  files!: ExtractFile[];

  @ApiProperty({ type: String, nullable: true })
  error!: string | null;

  @ApiProperty({ type: String, format: 'date-time' })
  submittedAt!: string;

  @ApiProperty({ type: String, format: 'date-time', nullable: true })
  finishedAt!: string | null;
}

export function isFinished({ status }: { status: JobStatus }): boolean {
  return status !== 'QUEUED' && status !== 'RUNNING';
}

export function describeTask(task: TaskRecord, job: Job): ExtractionTask {
  const { status } = job;
  const outcome = status === 'COMPLETED' || status === 'FAILED' ? task.outcome : null;
  const progress = status === 'RUNNING' ? job.progress : null;
  const files = (outcome?.files ?? []).map((file) => ({
    ...file,
    url: linkTo(`/api/v1/extractions/${task.id}/files/${encodeURIComponent(file.name)}`),
  }));
  const rows = progress?.done ?? files.reduce((sum, file) => sum + file.rows, 0);
  return {
    taskId: task.id,
    kind: task.kind,
    name: task.name,
    priority: task.priority,
    owner: task.owner,
    status,
    rows,
    totalRows: status === 'COMPLETED' ? rows : (progress?.total ?? null),
    truncated: outcome?.truncated ?? false,
    unsignedFacts: outcome?.unsignedFacts,
    files,
    error: status === 'FAILED' ? (job.error?.detail ?? null) : null,
    submittedAt: task.submittedAt.toISOString(),
    finishedAt: job.finishedAt?.toISOString() ?? null,
  };
}
