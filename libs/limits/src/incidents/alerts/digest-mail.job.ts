import { Injectable } from '@nestjs/common';
import {
  type Mail,
  MailTemplate,
  OutboxService,
  type Recipient,
  RecipientDirectory,
} from 'countersign/notifications/internal';
import { HandlesJob } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { PlaceAccessService } from '../../evaluation/results/place-access.service.js';
import { type Addressing, SEND_DIGEST } from './alert.js';
import { AlertsRepository } from './alerts.repository.js';
import { digestNotice } from './digest-notice.js';

/** Turns the alerts of an evaluation into one mail for each recipient, with only the places that they may see. */
@Injectable()
export class DigestMailJob {
  constructor(
    private readonly alerts: AlertsRepository,
    private readonly access: PlaceAccessService,
    private readonly directory: RecipientDirectory,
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
    for (const { recipient, addressedBy } of await this.recipientsOf(addressings)) {
      const theirs = lines.filter(({ addressing }) => addressedBy.has(addressing));
      const visible = await this.access.keepVisible(theirs, recipient);
      if (visible.length > 0)
        mails.push({ ...this.template.render(digestNotice(visible), recipient), to: [recipient.email] });
    }
    await this.outbox.send(mails);
  }

  private async recipientsOf(
    addressings: ReadonlyMap<string, Addressing>,
  ): Promise<Iterable<{ recipient: Recipient; addressedBy: Set<string> }>> {
    const found = new Map<string, { recipient: Recipient; addressedBy: Set<string> }>();
    for (const [text, { groups, users, to = [] }] of addressings) {
      const plain = to.map((email) => ({ ...SYSTEM_CALLER, name: email, email }));
      for (const recipient of [...(await this.directory.find({ groups, users })), ...plain]) {
        const entry = found.get(recipient.name) ?? { recipient, addressedBy: new Set<string>() };
        found.set(recipient.name, entry);
        entry.addressedBy.add(text);
      }
    }
    return found.values();
  }
}
