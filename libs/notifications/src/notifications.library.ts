import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';
import { EventSettings } from './events/event-settings.js';
import { EventsController } from './events/events.controller.js';
import { LiveEvents } from './events/live-events.js';
import { MailSettings } from './mail/mail-settings.js';
import { DefaultMailTemplate, MailTemplate } from './mail/mail-template.js';
import { DefaultMailer, Mailer } from './mail/mailer.js';
import { Outbox } from './mail/outbox.js';
import { DefaultRecipientDirectory, RecipientDirectory } from './mail/recipient-directory.js';

@Module({ controllers: [EventsController], providers: [Outbox, LiveEvents], exports: [Outbox, LiveEvents] })
class NotificationsModule {}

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
