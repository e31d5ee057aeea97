import { type Job, type JobStatus, linkTo } from 'countersign/platform/internal';
import type { ExtractionTaskEntity } from './extraction-task.entity.js';
import type { ExtractionTask } from './task.dto.js';

export function isFinished({ status }: { status: JobStatus }): boolean {
  return status !== 'QUEUED' && status !== 'RUNNING';
}

export function describeTask(task: ExtractionTaskEntity, job: Job): ExtractionTask {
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
