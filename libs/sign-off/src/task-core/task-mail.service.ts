import { Injectable } from '@nestjs/common';
import { CubeRestrictionsService } from 'countersign/cube/internal';
import { MailTemplate, type Notice, OutboxService, type Recipient } from 'countersign/notifications/internal';
import { groupBy } from 'countersign/platform/internal';
import { ActiveDelegationsService } from 'countersign/workflow/internal';
import { groupsOf } from '../definitions/workflow-variables.js';
import type { SignOffTask } from './task.dto.js';

type Party = 'reviewers' | 'approvers';

/** One mail for each person, about those of the tasks that are theirs and that they may see. */
@Injectable()
export class TaskMailService {
  constructor(
    private readonly outbox: OutboxService,
    private readonly delegations: ActiveDelegationsService,
    private readonly template: MailTemplate,
    private readonly restrictions: CubeRestrictionsService,
  ) {}

  async send(
    tasks: readonly SignOffTask[],
    parties: readonly Party[],
    write: (tasks: SignOffTask[]) => Notice,
  ): Promise<void> {
    const byAddress = new Map<string, { recipient: Recipient; tasks: SignOffTask[] }>();
    const groupsFor = (task: SignOffTask): string =>
      parties.flatMap((party) => groupsOf(task.workflowVariables)[party]).join();
    for (const [groups, theirs] of groupBy(tasks, groupsFor)) {
      for (const { recipient, giver } of await this.delegations.addressees(groups.split(','))) {
        const visible = theirs.filter(
          (task) =>
            this.restrictions.shows(recipient, task) && (!giver || this.restrictions.shows(giver, task)),
        );
        const earlier = byAddress.get(recipient.email)?.tasks ?? [];
        if (visible.length > 0)
          byAddress.set(recipient.email, { recipient, tasks: [...new Set([...earlier, ...visible])] });
      }
    }
    const mails = [...byAddress].map(([address, { recipient, tasks: theirs }]) => ({
      ...this.template.render(write(theirs.sort(byDateAndName)), recipient),
      to: [address],
    }));
    await this.outbox.send(mails);
  }
}

function byDateAndName(one: SignOffTask, other: SignOffTask): number {
  if (one.asOfDate !== other.asOfDate) return one.asOfDate > other.asOfDate ? -1 : 1;
  return one.name < other.name ? -1 : 1;
}
