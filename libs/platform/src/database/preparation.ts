import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Logger } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { strictWarning } from '../controls/controls.service.js';
import { codeOf, messageOf } from '../problems/error-text.js';
import { StartupError } from '../problems/startup-error.js';
import type { Configuration } from '../settings/configuration.js';
import { ControlSettings, DatabaseSettings, StorageSettings } from '../settings/platform-settings.js';
import { STORAGE_ID } from '../storage/data-folder.js';
import { refuseNewerFormat } from '../storage/format-version.js';
import { SchemaRepository } from './schema.repository.js';

const OLDEST_POSTGRES = 150_000;

/** What an operator can do about an error of PostgreSQL's, by its code. */
const REMEDIES: Readonly<Record<string, string>> = {
  '42501':
    "Grant the account that right. One that may create nothing needs database.migrate: false, after countersign migrate has run with the owner's account.",
  '3F000': 'Grant the account USAGE and CREATE on the schema, or name another in database.schema.',
  '42P07': "If that is another application's, give Countersign a schema of its own with database.schema.",
};

/** Readies a database for use, in a transaction that no other server's can overlap. */
export type Preparation = (schema: SchemaRepository) => Promise<unknown>;
export const PREPARATION = Symbol('Preparation');

/** Servers that start together go one at a time, and a database that this release could misread is refused. */
export async function runPreparation(
  manager: EntityManager,
  schemaName: string | undefined,
  prepare: Preparation,
): Promise<SchemaRepository> {
  const server = await SchemaRepository.readServer(manager);
  if (!server || server.version < OLDEST_POSTGRES || server.encoding !== 'UTF8') {
    throw new StartupError('database.url must name a UTF8 database on PostgreSQL 15 or later.');
  }
  const schema = new SchemaRepository(manager, schemaName ?? server.schema ?? 'public');
  try {
    await schema.lock();
    refuseNewerFormat('The database', String((await schema.readFormat())?.version ?? 0));
    await prepare(schema);
    return schema;
  } catch (error) {
    const remedy = REMEDIES[codeOf(error) ?? ''];
    if (!remedy) throw error;
    throw new StartupError(`The schema ${schema.name} cannot be used: ${messageOf(error)}. ${remedy}`);
  }
}

export async function prepareToServe(
  schema: SchemaRepository,
  configuration: Configuration,
  dataDir: string,
): Promise<void> {
  const format = await schema.readFormat();
  const isNew = !format || format.unused;
  if (isNew) await checkForEarlierDatabase(schema, configuration, dataDir);
  await refuseHalfRestored(schema);
  if (configuration.get(DatabaseSettings).migrate) await schema.migrate();
  else if (!(await schema.isUpToDate())) {
    throw new StartupError(
      `The schema ${schema.name} ${format ? 'has migrations pending' : 'holds none of our tables'}, and database.migrate is false. ` +
        'Run countersign migrate with an account that may create tables.',
    );
  }
  if (isNew) await schema.markUsed();
}

/** A backup changes nothing, so that the one taken before an upgrade is a way back. */
export async function prepareToBackUp(schema: SchemaRepository): Promise<void> {
  const format = await schema.readFormat();
  if (!format || format.unused) {
    throw new StartupError("The database holds no data. Give the server's own --config and --data-dir.");
  }
  await refuseHalfRestored(schema);
  if (!(await schema.isUpToDate())) {
    throw new StartupError('The data is of an older release. Back it up with that release.');
  }
}

export async function refuseHalfRestored(schema: SchemaRepository): Promise<void> {
  if (!(await schema.readFormat())?.restoring) return;
  throw new StartupError('A restore into the database has not finished. Run the same restore again.');
}

/**
 * Notices a new database beside files that an earlier one has used, as after a mistyped `database.url` or a lost folder.
 * The server would show no limit, no breach and a sound audit record, and would sweep the frozen copies away.
 */
async function checkForEarlierDatabase(
  schema: SchemaRepository,
  configuration: Configuration,
  dataDir: string,
): Promise<void> {
  const { sharedFolder = dataDir } = configuration.get(StorageSettings);
  const mark = join(sharedFolder, STORAGE_ID);
  if (!existsSync(mark)) return;
  const afresh = `To begin again with an empty database, give a new folder, or remove ${mark}.`;
  const others = (await schema.installedSchemas()).filter((name) => name !== schema.name);
  if (others.length > 0 || configuration.get(DatabaseSettings).schema) {
    const found =
      others.length > 0 ? ` This database has Countersign's tables in: ${others.join(', ')}.` : '';
    throw new StartupError(
      `The schema ${schema.name} is new, but ${sharedFolder} holds the files of an earlier installation.${found} ` +
        `Check database.schema and database.url. Data moves to another schema by backup and restore. ${afresh}`,
    );
  }
  const reason = `The database is new, but ${sharedFolder} holds the files of an earlier one. Check database.url, or restore a backup. ${afresh}`;
  if (configuration.get(ControlSettings).strict) throw new StartupError(reason);
  new Logger('Database').error(strictWarning(reason));
}
