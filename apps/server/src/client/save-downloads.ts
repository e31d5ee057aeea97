import { createHash } from 'node:crypto';
import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { ExtractFile } from 'countersign/extraction/internal';
import {
  codeOf,
  ConflictProblem,
  messageOf,
  Problem,
  UnavailableProblem,
} from 'countersign/platform/internal';
import type { ServerClient } from './server-client.js';

const BROKEN_OFF = ['ECONNRESET', 'ABORT_ERR', 'ERR_STREAM_PREMATURE_CLOSE'];

/** Downloads files into a folder, and returns their paths. None takes its name until all match their digests. */
export async function saveDownloads(
  client: ServerClient,
  files: readonly ExtractFile[],
  folder: string,
  overwrite = false,
): Promise<string[]> {
  const downloads = files.map((file) => {
    const name = basename(file.name);
    return { file, path: join(folder, name), partial: join(folder, `.${name}.partial`) };
  });
  const taken = downloads.find(({ path }) => !overwrite && existsSync(path));
  if (taken)
    throw new ConflictProblem(
      `${taken.path} exists already. Give --overwrite, or another folder with --out.`,
    );
  try {
    await mkdir(folder, { recursive: true });
    for (const { file, partial } of downloads) await save(client, file, partial);
    for (const { path, partial } of downloads) await rename(partial, path);
    return downloads.map(({ path }) => path);
  } catch (error) {
    await Promise.allSettled(downloads.map(({ partial }) => rm(partial)));
    if (error instanceof Problem) throw error;
    if (BROKEN_OFF.includes(codeOf(error) ?? '')) throw new UnavailableProblem('A download was broken off.');
    throw new Problem(507, `The files cannot be saved in ${folder}: ${messageOf(error)}.`);
  }
}

async function save(
  client: ServerClient,
  { name, url, bytes, sha256 }: ExtractFile,
  path: string,
): Promise<void> {
  const hash = createHash('sha256');
  let done = 0;
  async function* measured(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
    for await (const chunk of chunks) {
      hash.update(chunk);
      client.progress.show({ step: `Downloading ${name}`, done: (done += chunk.length), total: bytes });
      yield chunk;
    }
  }
  await pipeline(await client.open(url), measured, createWriteStream(path));
  if (hash.digest('hex') !== sha256)
    throw new ConflictProblem(`${name} does not match the digest that it was written with.`);
}
