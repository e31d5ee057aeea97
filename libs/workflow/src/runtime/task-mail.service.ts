import { Injectable } from '@nestjs/common';
import { type Audience, type Notice, OutboxService } from 'countersign/notifications/internal';
import { forEachYielding, HandlesJob, JobsService, UnitOfWork } from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { ActiveDelegationsService } from '../delegations/active-delegations.service.js';
import type { ActiveDelegation } from '../delegations/delegation.js';
import { type SubjectType, SubjectTypes } from '../extensions/subject-types.js';
import type { TaskEvent } from '../extensions/workflow-listeners.js';
import { isAmong } from '../instances/same-person.js';
import { WorkflowSettings } from '../workflow-settings.js';

const MAIL_CANDIDATES = 'mail-workflow-candidates';

/** New tasks that differ only in their objects. */
interface TaskGroup extends Required<Audience> {
  readonly type: string;
  readonly task: string;
  /** Who caused them, and so needs no telling. */
  readonly user: string;
  readonly ids: string[];
}

/** Tells candidates of their new tasks: one mail each for a whole transaction, naming only what they may see. */
@Injectable()
export class TaskMailService {
  constructor(
    private readonly subjectTypes: SubjectTypes,
    private readonly outbox: OutboxService,
    private readonly jobs: JobsService,
    private readonly unit: UnitOfWork,
    private readonly settings: WorkflowSettings,
    private readonly access: AccessService,
    private readonly delegations: ActiveDelegationsService,
  ) {}

  announce(tasks: readonly TaskEvent[]): void {
    const addressed = tasks.filter((task) => task.candidateGroups.length + task.candidateUsers.length > 0);
    if (addressed.length === 0 || !this.settings.mailCandidates) return;
    this.unit.gather(this, addressed, async (all) => {
      await this.jobs.enqueue({ kind: MAIL_CANDIDATES, payload: await groupTasks(all) });
    });
  }

  @HandlesJob(MAIL_CANDIDATES, { transactional: true })
  async mail(groups: readonly TaskGroup[]): Promise<void> {
    const candidateGroups = [...new Set(groups.flatMap((group) => group.groups))];
    const delegations = await this.delegations.lending(candidateGroups);
    const users = [...groups.flatMap((group) => group.users), ...delegations.map(({ delegate }) => delegate)];
    const audience = { groups: candidateGroups, users: [...new Set(users)] };
    const titles = new Map<TaskGroup, ReadonlyMap<string, string> | undefined>();
    for (const group of groups)
      titles.set(group, await this.subjectTypes.get(group.type).titles?.(group.ids));
    await this.outbox.notify(audience, async (recipient) => {
      const rows: string[][] = [];
      const received = delegations.filter(({ delegate }) => delegate === recipient.name);
      for (const group of groups.filter(({ user }) => user !== recipient.name)) {
        const { noun } = this.subjectTypes.get(group.type);
        for (const id of await this.waitingFor(recipient, received, group)) {
          rows.push([noun, titles.get(group)?.get(id) ?? id, group.task]);
        }
      }
      return noticeOf(rows);
    });
  }

  /** A delegate hears of what both they and the giver may see, unless the giver caused it and so is not told either. */
  private async waitingFor(
    recipient: Caller,
    received: readonly ActiveDelegation[],
    { type, user, users, groups, ids }: TaskGroup,
  ): Promise<readonly string[]> {
    const subject = this.subjectTypes.get(type);
    if (isAmong(recipient, users) || groups.some((group) => this.access.isInGroup(recipient, group)))
      return mayActOn(subject, ids, recipient);
    const seenByGivers = new Set<string>();
    for (const { giver, groups: lent } of received) {
      if (giver.name === user || !lent.some((group) => groups.includes(group))) continue;
      for (const id of await mayActOn(subject, ids, giver)) seenByGivers.add(id);
    }
    return seenByGivers.size > 0 ? mayActOn(subject, [...seenByGivers], recipient) : [];
  }
}

async function mayActOn(subject: SubjectType, ids: readonly string[], caller: Caller): Promise<string[]> {
  const visible = await subject.visible(ids, caller);
  const barred = await subject.barsFromActing?.(visible, caller);
  return visible.filter((id) => !barred?.has(id));
}

async function groupTasks(tasks: readonly TaskEvent[]): Promise<TaskGroup[]> {
  const byKey = new Map<string, TaskGroup>();
  await forEachYielding(
    tasks,
    ({
      subjectType: type,
      subjectId,
      taskName: task,
      user,
      candidateGroups: groups,
      candidateUsers: users,
    }) => {
      const key = JSON.stringify([type, task, user, groups, users]);
      if (!byKey.has(key)) byKey.set(key, { type, task, user, groups, users, ids: [] });
      byKey.get(key)?.ids.push(subjectId);
    },
  );
  return [...byKey.values()];
}

function noticeOf(rows: readonly string[][]): Notice | undefined {
  const [noun, title, task] = rows[0] ?? [];
  if (noun === undefined) return undefined;
  return {
    kind: 'tasks-created',
    subject:
      rows.length === 1
        ? `The ${noun} ${title} is ${task} and waits for you`
        : `${rows.length} tasks wait for you`,
    table: { columns: ['Kind', 'Name', 'Status'], rows },
    path: '/console/',
  };
}
