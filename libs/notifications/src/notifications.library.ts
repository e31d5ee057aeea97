import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';

@Module({})
class NotificationsModule {}

export const notificationsLibrary: Library = { name: 'notifications', module: NotificationsModule };
