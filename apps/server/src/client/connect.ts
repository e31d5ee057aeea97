import { readFile } from 'node:fs/promises';
import { UnknownCallerProblem } from 'countersign/platform/internal';
import { readableFile } from './file-form.js';
import type { ProgressBar } from './progress-bar.js';
import { ServerClient } from './server-client.js';

export interface ConnectionFlags {
  readonly url: string;
  readonly tokenFile?: string;
  readonly user?: string;
  /** In seconds. */
  readonly timeout?: number;
}

const JWT = /^eyJ[\w-]+\.[\w-]+\.[\w-]+$/;

/** No flag takes a secret, because every user of a machine can read a command line. */
export async function connect(flags: ConnectionFlags, progress: ProgressBar): Promise<ServerClient> {
  const { url, tokenFile, user, timeout } = flags;
  const signal = timeout === undefined ? undefined : AbortSignal.timeout(timeout * 1000);
  const as = (authorization?: string): ServerClient => new ServerClient(url, authorization, progress, signal);
  if (user !== undefined) {
    const password = process.env.COUNTERSIGN_PASSWORD;
    if (!password) throw new UnknownCallerProblem(`Set COUNTERSIGN_PASSWORD to the password of ${user}.`);
    const { token } = await as().post<{ token: string }>('auth/token', { username: user, password });
    return as(`Bearer ${token}`);
  }
  if (tokenFile !== undefined) await readableFile(tokenFile);
  const token = (
    tokenFile === undefined ? process.env.COUNTERSIGN_TOKEN : await readFile(tokenFile, 'utf8')
  )?.trim();
  if (!token)
    throw new UnknownCallerProblem(
      'Give a token in COUNTERSIGN_TOKEN or with --token-file, or sign in with --user.',
    );
  if (!/^[ -~]+$/.test(token))
    throw new UnknownCallerProblem('The token must be one line of plain ASCII text.');
  return as(`${JWT.test(token) ? 'Bearer' : 'API-TOKEN'} ${token}`);
}
