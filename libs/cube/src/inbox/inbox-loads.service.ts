import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Injectable, Logger } from '@nestjs/common';
import { type ClaimedFile, FileSettings, type InboxFolder } from 'countersign/files/internal';
import {
  asProblem,
  AuditTrail,
  changesBetween,
  digestOfFile,
  Problem,
  TooLargeProblem,
} from 'countersign/platform/internal';
import { type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import { FactLoadsService } from '../loads/fact-loads.service.js';
import { LoadHistoryService } from '../loads/load-history.service.js';
import type { Load } from '../loads/load.entity.js';
import { ServerSettings } from '../settings/server-settings.js';
import { type InboxRule, inboxRules, orderFor } from './inbox-rules.js';

const INBOX_CALLER: Caller = { ...SYSTEM_CALLER, name: 'inbox', identity: 'inbox' };

/** Loads one claimed file of the inbox, and files it away with its report. */
@Injectable()
export class InboxLoadsService {
  private readonly logger = new Logger('Inbox');
  private readonly rules: readonly InboxRule[];

  constructor(
    { servers }: ServerSettings,
    private readonly files: FileSettings,
    private readonly loads: FactLoadsService,
    private readonly history: LoadHistoryService,
    private readonly audit: AuditTrail,
  ) {
    this.rules = inboxRules(servers);
  }

  /** If it throws, the file stays claimed and is tried again. */
  async take(folder: InboxFolder, file: ClaimedFile, signal: AbortSignal): Promise<void> {
    const before = await stat(file.path);
    const outcome = await this.load(file, before, signal).catch((error: unknown) =>
      this.refusalOf(error, signal),
    );
    const after = await stat(file.path);
    if (after.size !== before.size || after.mtimeMs !== before.mtimeMs) {
      this.logger.warn(
        `${file.givenName} was still being written. It will be loaded again once it is at rest.`,
      );
      return folder.release(file.name);
    }
    if (!(outcome instanceof Problem)) {
      this.logger.log(`${file.givenName}: ${outcome.rows} rows loaded. ${outcome.warnings.join(' ')}`.trim());
      return folder.finish(file.name, outcome);
    }
    this.logger.error(`${file.givenName} was refused. ${outcome.message}`);
    await this.audit.recordRefusal({
      objectType: 'load',
      objectId: file.name,
      action: 'LOAD_REFUSED',
      user: INBOX_CALLER.name,
      changes: changesBetween(undefined, { file: file.givenName }),
      comment: outcome.message,
    });
    await folder.finish(file.name, { refused: outcome.message, ...outcome.extensions }, 'failed');
  }

  private async load(
    { name, givenName, path }: ClaimedFile,
    { size, ctimeMs }: Stats,
    signal: AbortSignal,
  ): Promise<Load> {
    const order = orderFor(this.rules, givenName);
    if (size > this.files.maxSize)
      throw new TooLargeProblem(`The file has more than ${this.files.maxSize} bytes.`, 'files.max-size');
    const { sha256 } = await digestOfFile(path);
    // After a crash between the commit and the move, the load is found by this id. The claim's rename set the file's
    // time of change, so a second copy of the same file gets another id.
    const id = uuidOf([name, ctimeMs, sha256]);
    const file = { path, name: givenName, sha256 };
    return (await this.history.find(id)) ?? this.loads.load({ ...order, id, file, signal }, INBOX_CALLER);
  }

  /** While a database is down the file waits. Any other fault would only come again, and hold up the files behind it. */
  private refusalOf(error: unknown, signal: AbortSignal): Problem {
    const problem = asProblem(error);
    if (signal.aborted || problem.status === 503) throw error;
    if (!(error instanceof Problem)) this.logger.error('A file of the inbox could not be loaded.', error);
    return problem;
  }
}

function uuidOf(parts: readonly unknown[]): string {
  const digest = createHash('sha256').update(JSON.stringify(parts)).digest('hex');
  return digest.replace(/^(.{8})(.{4})(.{3})(.{3})(.{12}).*$/, '$1-$2-8$3-8$4-$5');
}
