// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { OutboxService } from './mail/outbox.service.js';
export { notificationsLibrary } from './notifications.library.js';
export { NotificationsModule } from './notifications.module.js';
