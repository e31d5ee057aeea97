import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  type Mail,
  MailTemplate,
  Outbox,
  type Recipient,
  RecipientDirectory,
} from 'countersign/notifications/internal';
import { Jobs } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { PlaceAccess } from '../results/place-access.js';
import { type Addressing, Alerts, SEND_DIGEST } from './alerts.js';
import { digestNotice } from './digest-notice.js';

/** Turns the alerts of an evaluation into one mail for each recipient, with only the places that they may see. */
@Injectable()
export class DigestMail implements OnModuleInit {
  constructor(
    private readonly jobs: Jobs,
    private readonly alerts: Alerts,
    private readonly access: PlaceAccess,
    private readonly directory: RecipientDirectory,
    private readonly template: MailTemplate,
    private readonly outbox: Outbox,
  ) {}

  onModuleInit(): void {
    this.jobs.handle<string>(SEND_DIGEST, {
      run: (digest) => this.send(digest),
      transactional: true,
      concurrency: 1,
    });
  }

  private async send(digest: string): Promise<void> {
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
