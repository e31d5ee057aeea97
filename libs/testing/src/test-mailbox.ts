import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';

export interface ReceivedMail {
  /** Everyone to whom it was delivered. */
  readonly to: readonly string[];
  readonly from: string;
  readonly subject: string;
  readonly text: string;
  readonly html: string;
}

/**
 * A real SMTP server on loopback that keeps what it receives.
 *
 * @example
 * const mailbox = await TestMailbox.start();
 * const server = await TestServer.start({ config: [{ mail: { url: mailbox.url } }] });
 */
export class TestMailbox {
  /** While true, every mail is turned away with a temporary failure. */
  isRefusing = false;
  /** Recipients that are turned away for good, while the others get the mail. */
  unknownAddresses: readonly string[] = [];
  private received: ReceivedMail[] = [];
  private readonly smtp = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onMailFrom: (_address, _session, done) =>
      done(this.isRefusing ? Object.assign(new Error('Try again later'), { responseCode: 451 }) : undefined),
    onRcptTo: ({ address }, _session, done) =>
      done(this.unknownAddresses.includes(address) ? new Error('No such user') : undefined),
    onData: (content, { envelope }, done) => {
      const to = envelope.rcptTo.map(({ address }) => address);
      this.keep(to, buffer(content)).then(() => done(), done);
    },
  });

  static async start(): Promise<TestMailbox> {
    const mailbox = new TestMailbox();
    await once(mailbox.smtp.listen(0, '127.0.0.1'), 'listening');
    return mailbox;
  }

  get url(): string {
    return `smtp://127.0.0.1:${(this.smtp.server.address() as AddressInfo).port}`;
  }

  /** The mail that has arrived since the last call. Let the server `settle` first. */
  take(): ReceivedMail[] {
    return this.received.splice(0);
  }

  stop(): Promise<void> {
    return new Promise((resolve) => this.smtp.close(resolve));
  }

  private async keep(to: string[], content: Promise<Buffer>): Promise<void> {
    const { from, subject = '', text = '', html = '' } = await PostalMime.parse(await content);
    this.received.push({ to, from: from?.address ?? '', subject, text, html });
  }
}
