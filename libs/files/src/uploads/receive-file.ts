import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import busboy from 'busboy';
import type { Request } from 'express';
import { InvalidProblem, messageOf, TooLargeProblem } from 'countersign/platform/internal';
import { safeFileName } from '../writing/download.js';

/** A file on this server's disk. It is plain JSON. */
export interface Upload {
  readonly path: string;
  /** What the sender called it, without folders. */
  readonly name: string;
  readonly size: number;
  readonly sha256: string;
  /** The form's other parts, as text. */
  readonly fields: Readonly<Record<string, string>>;
}

const BUFFER_BYTES = 2 ** 20;
const FORM_LIMITS = { fields: 32, fieldSize: 2 ** 16 };
/** What a form may add to its file. */
const FORM_BYTES = FORM_LIMITS.fields * FORM_LIMITS.fieldSize + BUFFER_BYTES;

/** Writes the request's file to `path`. After a failure nothing writes there any more. */
export async function receiveFile(request: Request, path: string, maxSize: number): Promise<Upload> {
  const isForm = Boolean(request.is('multipart/form-data'));
  const maxBody = maxSize + (isForm ? FORM_BYTES : 0);
  try {
    if (Number(request.get('Content-Length')) > maxBody) throw tooLarge(maxSize);
    if (isForm) return await receiveForm(request, path, maxSize);
    return { ...(await save(bodyOf(request), path, maxSize)), name: 'upload', fields: {} };
  } catch (error) {
    // The rest is read and dropped: many clients see no answer until they have sent everything.
    request.unpipe().resume();
    throw error;
  }
}

/** A stream of its own, because destroying the request would close the connection before the refusal is sent. */
function bodyOf(request: Request): Readable {
  const { rawBody } = request as { rawBody?: Buffer };
  if (rawBody) return Readable.from([rawBody]);
  const body = request.pipe(new PassThrough({ highWaterMark: BUFFER_BYTES }));
  finished(request).catch(() => body.destroy(notReceived('The upload broke off before its end.')));
  return body;
}

async function receiveForm(request: Request, path: string, maxSize: number): Promise<Upload> {
  const fields = new Map<string, string>();
  let saving: Promise<Omit<Upload, 'fields'>> | undefined;
  let fault: Error | undefined;
  try {
    const form = busboy({
      headers: request.headers,
      defParamCharset: 'utf8',
      fileHwm: BUFFER_BYTES,
      limits: { ...FORM_LIMITS, files: 1 },
    });
    const refuse = (error: Error): void => {
      fault ??= error;
      // The parser cannot be destroyed from within one of its own events.
      setImmediate(() => form.destroy(error));
    };
    form.on('filesLimit', () => refuse(notReceived('The form holds more than one file.')));
    form.on('fieldsLimit', () => refuse(notReceived(`The form has more than ${FORM_LIMITS.fields} parts.`)));
    form.on('field', (name, value, { valueTruncated }) => {
      if (valueTruncated) refuse(notReceived(`The part "${name}" is too long for a part that is no file.`));
      fields.set(name, value);
    });
    form.on('file', (part, content, { filename }) => {
      content.on('error', () => undefined);
      if (part !== 'file') return refuse(notReceived(`The form's file is in the part "${part}".`));
      saving = save(content, path, maxSize).then((saved) => ({ ...saved, name: baseName(filename) }));
      saving.catch((error: Error) => form.destroyed || refuse(error));
    });
    await pipeline(bodyOf(request), form);
  } catch (error) {
    fault ??= notReceived(`The form cannot be read: ${messageOf(error)}.`);
  }
  const saved = await saving?.catch((error: Error) => void (fault ??= error));
  if (fault || !saved) throw fault ?? notReceived('The form has no file in the part "file".');
  return { ...saved, fields: Object.fromEntries(fields) };
}

async function save(
  content: Readable,
  path: string,
  maxSize: number,
): Promise<Omit<Upload, 'name' | 'fields'>> {
  const hash = createHash('sha256');
  let size = 0;
  async function* measure(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > maxSize) throw tooLarge(maxSize);
      hash.update(chunk);
      yield chunk;
    }
  }
  const target = createWriteStream(path, { mode: 0o600, highWaterMark: BUFFER_BYTES });
  try {
    await pipeline(content, measure, target);
  } finally {
    if (!target.closed) await new Promise<void>((resolve) => target.once('close', resolve));
  }
  return { path, size, sha256: hash.digest('hex') };
}

function baseName(filename: string | undefined): string {
  return filename ? safeFileName(filename) : 'upload';
}

function notReceived(reason: string): InvalidProblem {
  const action = 'Send one file, as the multipart part "file" or as the raw body.';
  return new InvalidProblem({ fieldName: 'file', reason, action });
}

function tooLarge(maxSize: number): TooLargeProblem {
  return new TooLargeProblem(`The file has more than ${maxSize} bytes.`, 'files.max-size');
}
