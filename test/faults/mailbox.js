import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';

/** An SMTP server on loopback that can stop and come back on its port. Like a mail reader, it keeps one of each Message-ID. */
export class Mailbox {
  port = 0;
  #byId = new Map();
  #smtp;

  constructor(report) {
    this.report = report;
  }

  mails() {
    return [...this.#byId.values()];
  }

  async start() {
    this.#smtp = new SMTPServer({
      disabledCommands: ['AUTH', 'STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 1,
      onData: (content, _session, done) => this.#keep(content).then(() => done(), done),
    });
    // A sender that is killed resets its connection.
    this.#smtp.on('error', () => undefined);
    await once(this.#smtp.listen(this.port, '127.0.0.1'), 'listening');
    this.port = this.#smtp.server.address().port;
  }

  stop() {
    return new Promise((resolve) => this.#smtp.close(resolve));
  }

  async #keep(content) {
    const { messageId, to, subject, text } = await PostalMime.parse(await buffer(content));
    this.report.count(
      this.#byId.has(messageId) ? 'mail: sent again under its Message-ID' : 'mail: delivered',
    );
    this.#byId.set(messageId, { to: to[0].address, subject, text });
  }
}
