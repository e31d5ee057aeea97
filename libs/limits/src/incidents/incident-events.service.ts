import { Injectable } from '@nestjs/common';
import { EventFilter, LiveEvents } from 'countersign/notifications/internal';
import type { Caller } from 'countersign/security/internal';
import { VisibleIncidentsRepository } from './visible-incidents.repository.js';

const INCIDENTS_CHANGED = 'incidents-changed';
const MOST_NAMED = 100;

interface Change {
  readonly structureId: string;
  readonly since: string;
}

/** One live event for each structure whose incidents a command changed. It names only those that the listener may see. */
@Injectable()
export class IncidentEventsService {
  constructor(
    private readonly events: LiveEvents,
    private readonly reader: VisibleIncidentsRepository,
  ) {}

  /** `since` is a moment before the first change. */
  async publish(structureIds: readonly string[], since: Date): Promise<void> {
    for (const structureId of structureIds)
      await this.events.publish(INCIDENTS_CHANGED, { structureId, since });
  }

  @EventFilter(INCIDENTS_CHANGED)
  async describe({ structureId, since }: Change, caller: Caller): Promise<object | undefined> {
    const query = { structureId: [structureId], changedSince: new Date(since), pageSize: MOST_NAMED };
    const { items, next } = await this.reader.list(query, caller);
    if (items.length === 0) return undefined;
    const incidents = items.map(({ id, limitId, location, status }) => ({ id, limitId, location, status }));
    return { structureId, incidents, more: next !== null };
  }
}
