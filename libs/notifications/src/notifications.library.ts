import type { Library } from 'countersign/platform/internal';
import { EventSettings } from './events/event-settings.js';
import { MailSettings } from './mail/mail-settings.js';
import { DefaultMailTemplate, MailTemplate } from './mail/mail-template.js';
import { DefaultMailer, Mailer } from './mail/mailer.js';
import { DefaultRecipientDirectory, RecipientDirectory } from './mail/recipient-directory.js';
import { NotificationsModule } from './notifications.module.js';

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
