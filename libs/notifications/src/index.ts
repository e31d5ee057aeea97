export { EventFilter, type LiveEvent, LiveEvents } from './events/live-events.js';
export { escapeHtml } from './mail/escape-html.js';
export { DefaultMailTemplate, MailTemplate, type Notice } from './mail/mail-template.js';
export { DefaultMailer, type Mail, type MailContent, Mailer } from './mail/mailer.js';
export {
  type Audience,
  DefaultRecipientDirectory,
  type Recipient,
  RecipientDirectory,
} from './mail/recipient-directory.js';
export * from './deprecated.js';
