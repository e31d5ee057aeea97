import { Injectable } from '@nestjs/common';
import { type Mail, MailTemplate, OutboxService, type Recipient } from 'countersign/notifications/internal';
import { HandlesJob } from 'countersign/platform/internal';
import { type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import { ActiveDelegationsService } from 'countersign/workflow/internal';
import { DataAccessRepository } from '../../definitions/permissions/data-access.repository.js';
import { type Addressing, SEND_DIGEST } from './alert.js';
import { AlertsRepository } from './alerts.repository.js';
import { digestNotice } from './digest-notice.js';

interface Reader {
  readonly recipient: Recipient;
  /** The addressings that reach them, each with the giver whom they stand in for if it reaches them as a delegate. */
  readonly reachedBy: { readonly addressing: string; readonly giver?: Caller }[];
}

/** Turns the alerts of an evaluation into one mail for each recipient, with only the places that they may see. */
@Injectable()
export class DigestMailJob {
  constructor(
    private readonly alerts: AlertsRepository,
    private readonly access: DataAccessRepository,
    private readonly delegations: ActiveDelegationsService,
    private readonly template: MailTemplate,
    private readonly outbox: OutboxService,
  ) {}

  @HandlesJob(SEND_DIGEST, { transactional: true, concurrency: 1 })
  async send(digest: string): Promise<void> {
    const alerts = await this.alerts.take(digest);
    const texts = new Set(alerts.map(({ addressing }) => addressing));
    const addressings = new Map([...texts].map((text) => [text, JSON.parse(text) as Addressing]));
    const lines = alerts.map((alert) => ({ ...alert, subject: addressings.get(alert.addressing)?.subject }));
    const mails: Mail[] = [];
    for (const { recipient, reachedBy } of await this.readersOf(addressings)) {
      const own = new Set(reachedBy.flatMap(({ addressing, giver }) => (giver ? [] : addressing)));
      const lent = new Set<(typeof lines)[number]>();
      for (const { addressing, giver } of reachedBy) {
        if (!giver || own.has(addressing)) continue;
        const givers = lines.filter((line) => line.addressing === addressing);
        for (const line of await this.access.atVisiblePlaces(giver, givers)) lent.add(line);
      }
      const theirs = lines.filter((line) => own.has(line.addressing) || lent.has(line));
      const visible = await this.access.atVisiblePlaces(recipient, theirs);
      if (visible.length > 0)
        mails.push({ ...this.template.render(digestNotice(visible), recipient), to: [recipient.email] });
    }
    await this.outbox.send(mails);
  }

  private async readersOf(addressings: ReadonlyMap<string, Addressing>): Promise<Iterable<Reader>> {
    const found = new Map<string, Reader>();
    for (const [addressing, { groups, users, to = [] }] of addressings) {
      const plain = to.map((email) => ({
        recipient: { ...SYSTEM_CALLER, name: email, email },
        giver: undefined,
      }));
      for (const { recipient, giver } of [...(await this.delegations.addressees(groups, users)), ...plain]) {
        const reader = found.get(recipient.name) ?? { recipient, reachedBy: [] };
        found.set(recipient.name, reader);
        reader.reachedBy.push({ addressing, giver });
      }
    }
    return found.values();
  }
}
