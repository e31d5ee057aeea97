import { Injectable, type OnModuleInit } from '@nestjs/common';
import { JobsService } from 'countersign/platform/internal';
import { MailSettings } from './mail-settings.js';
import { MailTemplate, type Notice } from './mail-template.js';
import { type Mail, Mailer } from './mailer.js';
import { type Audience, type Recipient, RecipientDirectory } from './recipient-directory.js';

const SEND_MAIL = 'send-mail';

/** Mail is queued in the current transaction, leaves after its commit, and is tried again until it is taken. */
@Injectable()
export class OutboxService implements OnModuleInit {
  constructor(
    private readonly jobs: JobsService,
    private readonly mailer: Mailer,
    private readonly template: MailTemplate,
    private readonly directory: RecipientDirectory,
    private readonly settings: MailSettings,
  ) {}

  onModuleInit(): void {
    this.jobs.handle<Mail>(SEND_MAIL, {
      run: (mail, { id }) => this.mailer.send(mail, id),
      maxAttempts: this.settings.maxAttempts,
      // A slow mail server must not hold up other jobs.
      concurrency: 1,
    });
  }

  /** Queues mail that is written already. */
  async send(mails: Mail | readonly Mail[]): Promise<void> {
    await this.jobs.enqueueAll([mails].flat().map((payload) => ({ kind: SEND_MAIL, payload })));
  }

  /** One mail for each member of the audience. `write` says what that person may be told, or nothing to skip them. */
  async notify(
    audience: Audience,
    write: (recipient: Recipient) => Notice | undefined | Promise<Notice | undefined>,
  ): Promise<void> {
    const mails: Mail[] = [];
    for (const recipient of await this.directory.find(audience)) {
      const notice = await write(recipient);
      if (notice) mails.push({ ...this.template.render(notice, recipient), to: [recipient.email] });
    }
    await this.send(mails);
  }
}
