import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { TextColumns } from '../engine/fact-engine.js';
import { CubeSettings } from '../settings/cube-settings.js';

/** About what V8 needs for a string and its place in a list, besides its characters. */
const BYTES_PER_VALUE = 32;
const BYTES_PER_ENTRY = 512;

/**
 * The engine's answers, by their SQL. That names the immutable batches that were read, and holds the caller's
 * restrictions, so an answer can be neither stale nor someone else's. The least recently used go first.
 */
@Injectable()
export class ResultCache {
  private readonly entries = new Map<string, { columns: TextColumns; bytes: number }>();
  private bytes = 0;

  constructor(private readonly settings: CubeSettings) {}

  async through(server: string, sql: string, run: () => Promise<TextColumns>): Promise<TextColumns> {
    const key = `${createHash('sha256').update(sql).digest('base64')}${server}`;
    const columns = this.entries.get(key)?.columns ?? (await run());
    const bytes = this.entries.get(key)?.bytes ?? sizeOf(columns);
    this.forget(key);
    if (bytes > this.settings.resultCache) return columns;
    this.entries.set(key, { columns, bytes });
    this.bytes += bytes;
    for (const oldest of this.entries.keys()) {
      if (this.bytes <= this.settings.resultCache) break;
      this.forget(oldest);
    }
    return columns;
  }

  private forget(key: string): void {
    this.bytes -= this.entries.get(key)?.bytes ?? 0;
    this.entries.delete(key);
  }
}

function sizeOf(columns: TextColumns): number {
  let bytes = BYTES_PER_ENTRY;
  for (const values of columns) for (const value of values) bytes += BYTES_PER_VALUE + (value?.length ?? 0);
  return bytes;
}
