// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { OutboxService } from './mail/outbox.service.js';
