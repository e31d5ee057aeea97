import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import type { OutgoingHttpHeaders } from 'node:http';
import type { Response } from 'express';

const KEPT_HEADERS = ['Content-Type', 'Content-Disposition', 'Location', 'Preference-Applied'];
const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export interface Answer {
  readonly status: number;
  readonly headers: OutgoingHttpHeaders;
  /** Nothing if it was too large to keep, or broke off. */
  readonly body?: Buffer;
}

/**
 * Copies what is written to a response. It does so beneath Nest, so that streams and routes that write for themselves
 * count too, and an answer is kept even if its caller has gone.
 */
export class AnswerCopy {
  readonly answer: Promise<Answer>;
  private resolve!: (answer: Answer) => void;
  private chunks: Buffer[] | undefined = [];
  private size = 0;

  constructor(
    private readonly response: Response,
    private readonly maxSize: number,
  ) {
    this.answer = new Promise((resolve) => (this.resolve = resolve));
    for (const method of ['write', 'end'] as const) {
      const original = response[method].bind(response) as (...given: unknown[]) => never;
      response[method] = (...given: unknown[]): never => {
        this.add(given[0], given[1]);
        if (method === 'end') this.finish(this.chunks && Buffer.concat(this.chunks));
        return original(...given);
      };
    }
  }

  /** Call it when the route has returned. A stream to a caller who has gone never ends by itself. */
  giveUpOnceClosed(): void {
    const giveUp = (): void => void setImmediate(() => this.finish(undefined));
    if (this.response.closed) giveUp();
    else this.response.once('close', giveUp);
  }

  private add(chunk: unknown, encoding: unknown): void {
    if (!this.chunks || !(typeof chunk === 'string' || ArrayBuffer.isView(chunk))) return;
    const bytes = Buffer.from(
      chunk as string,
      typeof encoding === 'string' ? (encoding as BufferEncoding) : 'utf8',
    );
    this.size += bytes.length;
    if (this.size > this.maxSize) this.chunks = undefined;
    else this.chunks.push(bytes);
  }

  private finish(body: Buffer | undefined): void {
    const present = KEPT_HEADERS.filter((name) => this.response.hasHeader(name));
    const headers = Object.fromEntries(present.map((name) => [name, this.response.getHeader(name)]));
    this.resolve({ status: this.response.statusCode, headers, body });
  }
}

export function sealAnswer({ status, headers }: Answer, body: Buffer, secret: Buffer): Buffer {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, secret, nonce);
  const parts = [
    cipher.update(`${JSON.stringify({ status, headers })}\n`),
    cipher.update(body),
    cipher.final(),
  ];
  return Buffer.concat([nonce, cipher.getAuthTag(), ...parts]);
}

export function openAnswer(sealed: Buffer, secret: Buffer): Answer {
  const start = NONCE_BYTES + TAG_BYTES;
  const decipher = createDecipheriv(CIPHER, secret, sealed.subarray(0, NONCE_BYTES));
  decipher.setAuthTag(sealed.subarray(NONCE_BYTES, start));
  const plain = Buffer.concat([decipher.update(sealed.subarray(start)), decipher.final()]);
  const lineEnd = plain.indexOf('\n');
  return { ...(JSON.parse(plain.toString('utf8', 0, lineEnd)) as Answer), body: plain.subarray(lineEnd + 1) };
}
