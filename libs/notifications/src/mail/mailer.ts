import { Injectable, Logger } from '@nestjs/common';
import { messageOf, Problem } from 'countersign/platform/internal';
import { createTransport } from 'nodemailer';
import { MailSettings } from './mail-settings.js';

export interface MailContent {
  readonly subject: string;
  readonly text?: string;
  readonly html?: string;
}

export interface Mail extends MailContent {
  readonly to: readonly string[];
  readonly cc?: readonly string[];
  readonly bcc?: readonly string[];
  /** `mail.from` by default. */
  readonly from?: string;
}

/**
 * Delivers one mail. If it throws, it is called again later with the same `id`.
 *
 * @example
 * class ChatMailer extends Mailer {
 *   async send(mail: Mail): Promise<void> { await chat.post(mail.to, mail.subject); }
 * }
 */
export abstract class Mailer {
  abstract send(mail: Mail, id: string): Promise<void>;
}

/** Sends through the SMTP server of `mail.url`, or only logs if there is none. */
@Injectable()
export class DefaultMailer extends Mailer {
  private readonly logger = new Logger('Mail');

  constructor(private readonly settings: MailSettings) {
    super();
  }

  async send(mail: Mail, id: string): Promise<void> {
    const { url, from, timeout } = this.settings;
    if (url === undefined) {
      return this.logger.log({
        msg: 'Not sent, as mail.url is not set.',
        to: mail.to,
        subject: mail.subject,
      });
    }
    const transport = createTransport(withTimeouts(url, timeout));
    let rejected: readonly string[];
    try {
      ({ rejected } = await transport.sendMail({
        from: mail.from ?? from,
        to: [...mail.to],
        cc: [...(mail.cc ?? [])],
        bcc: [...(mail.bcc ?? [])],
        subject: mail.subject,
        text: mail.text,
        html: mail.html,
        // A crash can cause a second delivery. The same id lets the recipient's server drop it.
        messageId: `<${id}@countersign>`,
        headers: { 'Auto-Submitted': 'auto-generated' },
        disableFileAccess: true,
        disableUrlAccess: true,
      }));
    } catch (error) {
      throw new Problem(502, `The mail server did not take the mail: ${messageOf(error)}`);
    } finally {
      transport.close();
    }
    // The others have the mail, so this is a refusal, which is not tried again by itself.
    if (rejected.length > 0)
      throw new Problem(
        422,
        `The mail server refused ${rejected.join(', ')}, and took the mail for the others. Check the address.`,
      );
  }
}

function withTimeouts(url: string, timeout: number): string {
  const address = new URL(url);
  for (const option of ['connectionTimeout', 'greetingTimeout', 'socketTimeout']) {
    if (!address.searchParams.has(option)) address.searchParams.set(option, String(timeout));
  }
  return address.href;
}
