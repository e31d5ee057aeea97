import { Readable } from 'node:stream';
import { StreamableFile } from '@nestjs/common';
import { csvChunks, type CsvRows } from './csv-text.js';

const MAX_NAME_LENGTH = 120;

/** A name that is no path, and that any file system and any header can hold. */
export function safeFileName(name: string): string {
  const characters = [...name.replace(/[\p{C}\p{Zl}\p{Zp}/\\:*?"<>|]/gu, '_').replace(/^[. ]+/, '')];
  // The end is kept, because it holds the extension.
  return characters.slice(-MAX_NAME_LENGTH).join('').trim() || 'file';
}

/** What a controller returns for a file that the browser saves and never shows. */
export function download(
  name: string,
  content: Readable | Uint8Array,
  type = 'application/octet-stream',
): StreamableFile {
  const safe = safeFileName(name);
  const ascii = safe.replace(/[^\w .()-]/g, '_');
  const encoded = encodeURIComponent(safe).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  const disposition = `attachment; filename="${ascii}"${ascii === safe ? '' : `; filename*=UTF-8''${encoded}`}`;
  if (content instanceof Readable) return endingVisibly(new StreamableFile(content, { type, disposition }));
  return new StreamableFile(content, { type, disposition });
}

/** Streams rows as a CSV file. */
export function csvDownload(name: string, header: readonly string[], rows: CsvRows): StreamableFile {
  return download(name, Readable.from(csvChunks(header, rows)), 'text/csv; charset=utf-8');
}

/** Nest ends the answer normally when its stream fails, and half a file would pass for the whole. */
function endingVisibly(file: StreamableFile): StreamableFile {
  return file.setErrorHandler((error, response) => {
    file.errorLogger(error);
    (response as unknown as { destroy(): void }).destroy();
  });
}
