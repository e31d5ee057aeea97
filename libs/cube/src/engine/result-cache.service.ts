import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { CubeSettings } from '../settings/cube-settings.js';
import type { TextColumns } from './fact-engine.js';

/** About what V8 needs for a string and its place in a list, besides its characters. */
const BYTES_PER_VALUE = 32;
const BYTES_PER_ENTRY = 512;

/**
 * The engine's answers, by their SQL. That names the immutable batches that were read, and holds the caller's
 * restrictions, so an answer can be neither stale nor someone else's. The least recently used go first.
 */
@Injectable()
export class ResultCacheService {
  private readonly answers: LRUCache<string, TextColumns>;

  constructor({ resultCache }: CubeSettings) {
    // A size of 0 turns the cache off, and the library takes none below 1.
    this.answers = new LRUCache({ maxSize: Math.max(1, resultCache), sizeCalculation: sizeOf });
  }

  async through(server: string, sql: string, run: () => Promise<TextColumns>): Promise<TextColumns> {
    const key = `${createHash('sha256').update(sql).digest('base64')}${server}`;
    const kept = this.answers.get(key);
    if (kept) return kept;
    const columns = await run();
    this.answers.set(key, columns);
    return columns;
  }
}

function sizeOf(columns: TextColumns): number {
  let bytes = BYTES_PER_ENTRY;
  for (const values of columns) for (const value of values) bytes += BYTES_PER_VALUE + (value?.length ?? 0);
  return bytes;
}
