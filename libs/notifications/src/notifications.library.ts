import { Module } from '@nestjs/common';
import { SecurityModule } from 'countersign/security/internal';
import type { Library } from 'countersign/platform/internal';
import { EventSettings } from './events/event-settings.js';
import { EventsController } from './events/events.controller.js';
import { LiveEvents } from './events/live-events.js';
import { MailSettings } from './mail/mail-settings.js';
import { DefaultMailTemplate, MailTemplate } from './mail/mail-template.js';
import { DefaultMailer, Mailer } from './mail/mailer.js';
import { Outbox } from './mail/outbox.js';
import { DefaultRecipientDirectory, RecipientDirectory } from './mail/recipient-directory.js';

@Module({
  imports: [SecurityModule],
  controllers: [EventsController],
  providers: [Outbox, LiveEvents],
  exports: [Outbox, LiveEvents],
})
export class NotificationsModule {}

export const notificationsLibrary: Library = {
  name: 'notifications',
  module: NotificationsModule,
  defaults: [
    { token: Mailer, useClass: DefaultMailer },
    { token: MailTemplate, useClass: DefaultMailTemplate },
    { token: RecipientDirectory, useClass: DefaultRecipientDirectory },
  ],
  settings: [MailSettings, EventSettings],
};
