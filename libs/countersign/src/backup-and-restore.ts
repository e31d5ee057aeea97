import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { DynamicModule, INestApplicationContext } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import {
  BackupsService,
  type BackupSummary,
  type Composition,
  DataFolder,
  messageOf,
  migrateDatabase,
  type MigrationSummary,
  requestBackup,
  Restore,
  StartupError,
} from 'countersign/platform/internal';
import { compose, type CountersignOptions } from './countersign.module.js';

/** Writes the database, facts and files as of one moment into an empty folder. The server may be running or stopped. */
export async function backUp(options: CountersignOptions, folder: string): Promise<BackupSummary> {
  const composition = compose(options);
  const { dataDir } = composition;
  if (!existsSync(dataDir))
    throw new StartupError(`There is no data folder ${dataDir}. Give the server's --data-dir.`);
  if (await DataFolder.isInUse(dataDir)) return requestBackup(dataDir, resolve(folder));
  return withoutStarting(composition, composition.toModule('backup'), (application) =>
    application.get(BackupsService).write(resolve(folder)),
  );
}

/** Puts a backup into an empty data folder, database and engine. If it is cut short, the same call carries on. */
export async function restore(options: CountersignOptions, folder: string): Promise<BackupSummary> {
  const composition = compose(options);
  const begun = await Restore.begin(composition, resolve(folder));
  try {
    return await withoutStarting(composition, composition.toModule('restore'), (application) =>
      begun.finish(application),
    );
  } catch (error) {
    throw new StartupError([messageOf(error), 'The restore has not finished. Mend that, and run it again.']);
  }
}

/** Applies the migrations that the database lacks, those of your own libraries too, whatever `database.migrate` says. */
export async function migrate(options: CountersignOptions): Promise<MigrationSummary> {
  return migrateDatabase(compose(options));
}

/** Opens the stores, and runs no hook of the life cycle: no job runs, no mail leaves and no port is opened. */
async function withoutStarting<Result>(
  composition: Composition,
  module: DynamicModule,
  work: (application: INestApplicationContext) => Promise<Result>,
): Promise<Result> {
  try {
    return await work(await NestFactory.create(module, { logger: false, abortOnError: false }));
  } finally {
    await composition.resources.abandon();
  }
}
