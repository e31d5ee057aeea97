import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Logger } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { strictWarning } from '../controls/controls.service.js';
import { readFormat } from './migrate.js';
import { StartupError } from '../problems/startup-error.js';
import { STORAGE_ID } from '../storage/data-folder.js';

/**
 * Notices a new database beside files that an earlier one has used, as after a mistyped `database.url` or a lost folder.
 * The server would show no limit, no breach and a sound audit record, and would sweep the frozen copies away.
 */
export async function checkForEarlierDatabase(
  manager: EntityManager,
  sharedFolder: string,
  isStrict: boolean,
): Promise<void> {
  const mark = join(sharedFolder, STORAGE_ID);
  if (!existsSync(mark) || (await readFormat(manager))) return;
  const reason =
    `The database is new, but ${sharedFolder} holds the files of an earlier one. Check database.url, or restore a ` +
    `backup. To begin again with an empty database, give a new folder, or remove ${mark}.`;
  if (isStrict) throw new StartupError(reason);
  new Logger('Database').error(strictWarning(reason));
}
