import { Database } from '../database/database.js';
import { refuseHalfRestored } from '../database/preparation.js';
import { DatabaseSettings } from '../settings/platform-settings.js';
import { DataFolder } from '../storage/data-folder.js';
import { FORMAT_VERSION } from '../storage/format-version.js';
import type { Composition } from './composition.js';

export interface MigrationSummary {
  readonly schema: string;
  /** The names of the migrations that ran, in their order. */
  readonly applied: readonly string[];
  readonly format: number;
  /** Null if the schema held none of our tables. */
  readonly formerFormat: number | null;
}

/** It makes no module, and opens the data folder only for the embedded database, so it can run on any machine. */
export async function migrateDatabase(composition: Composition): Promise<MigrationSummary> {
  await composition.check();
  const { configuration, resources, dataDir } = composition;
  const settings = configuration.get(DatabaseSettings);
  const dataFolder = settings.url ? undefined : await DataFolder.open(dataDir);
  let summary!: MigrationSummary;
  try {
    await Database.open(settings, composition.schema, dataFolder, resources, async (schema) => {
      await refuseHalfRestored(schema);
      const formerFormat = (await schema.readFormat())?.version ?? null;
      summary = {
        schema: schema.name,
        applied: await schema.migrate(),
        format: FORMAT_VERSION,
        formerFormat,
      };
    });
    return summary;
  } finally {
    await resources.closeAll();
    await dataFolder?.close();
  }
}
