import { Module } from '@nestjs/common';
import { EventsModule } from './events/events.module.js';
import { MailModule } from './mail/mail.module.js';

@Module({ imports: [EventsModule, MailModule], exports: [EventsModule, MailModule] })
export class NotificationsModule {}
