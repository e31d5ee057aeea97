import type { Caller } from 'countersign/security/internal';
import type { ExtractionTaskEntity } from './extraction-task.entity.js';

/** A name alone is not enough, because a new token may have a revoked one's. */
export interface TaskOwner {
  readonly name: string;
  readonly since?: Date;
}

export function ownerOf({ name, ownsSince }: Caller): TaskOwner {
  return { name, since: ownsSince === undefined ? undefined : new Date(ownsSince) };
}

export function owns({ name, since }: TaskOwner, task: ExtractionTaskEntity): boolean {
  return task.owner === name && (!since || task.submittedAt >= since);
}
