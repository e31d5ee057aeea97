// Released names that have a newer one, or that the manual does not describe. They keep working.
export { /** @deprecated */ OutboxService as Outbox } from './mail/outbox.service.js';
export { /** @deprecated */ notificationsLibrary } from './notifications.library.js';
