import { Injectable } from '@nestjs/common';
import { EventFilter, LiveEvents } from 'countersign/notifications/internal';
import { type Caller } from 'countersign/security/internal';
import { TasksRepository } from './tasks.repository.js';

const EVENT = 'sign-off-tasks-changed';
/** An event has room for about this many ids. */
const MAX_IDS = 150;

/** Tells open screens which tasks to read again. With more than an event can name, `tasks` is null: read them all. */
@Injectable()
export class TaskEventsService {
  constructor(
    private readonly events: LiveEvents,
    private readonly records: TasksRepository,
  ) {}

  @EventFilter(EVENT)
  async describe({ ids }: { ids: string[] | null }, caller: Caller): Promise<object | undefined> {
    if (ids === null) return { tasks: null };
    const tasks = await this.records.visible(ids, caller);
    if (tasks.length === 0) return undefined;
    return {
      tasks: tasks.map(({ id, name, asOfDate, status, version }) => ({
        id,
        name,
        asOfDate,
        status,
        version,
      })),
    };
  }

  async changed(ids: readonly string[]): Promise<void> {
    if (ids.length > 0) await this.events.publish(EVENT, { ids: ids.length > MAX_IDS ? null : ids });
  }

  async removed(): Promise<void> {
    await this.events.publish(EVENT, { ids: null });
  }
}
