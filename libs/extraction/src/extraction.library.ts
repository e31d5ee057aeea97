import { Catalogue } from 'countersign/cube/internal';
import {
  type Configuration,
  type Library,
  StartupError,
  suggestNearest,
} from 'countersign/platform/internal';
import { ExtractionSettings, TemplateSettings } from './extraction-settings.js';
import { extractionMigration } from './extraction.migration.js';
import { ExtractionModule } from './extraction.module.js';
import { ExtractionTaskEntity } from './tasks/extraction-task.entity.js';
import { ExtractionTemplateEntity } from './templates/extraction-template.entity.js';
import { checkTemplateFolder, DefaultTemplateSource, TemplateSource } from './templates/template-source.js';

export const extractionLibrary: Library = {
  name: 'extraction',
  module: ExtractionModule,
  defaults: [{ token: TemplateSource, useClass: DefaultTemplateSource }],
  settings: [ExtractionSettings, TemplateSettings],
  migrations: [extractionMigration],
  entities: [ExtractionTaskEntity, ExtractionTemplateEntity],
  check: async (configuration) => [
    ...unknownCubes(configuration),
    ...(await checkTemplateFolder(configuration.get(TemplateSettings).path)),
  ],
};

function unknownCubes(configuration: Configuration): string[] {
  const named = Object.keys(configuration.get(ExtractionSettings).drillthrough.maxRowsByCube);
  try {
    const cubes = named.length === 0 ? [] : Catalogue.of(configuration).cubes.map(({ name }) => name);
    return named
      .filter((name) => !cubes.includes(name))
      .map(
        (name) =>
          `extraction.drillthrough.max-rows-by-cube: There is no cube "${name}".${suggestNearest(name, cubes)}`,
      );
  } catch (error) {
    // The cube library reports the model's own faults.
    if (error instanceof StartupError) return [];
    throw error;
  }
}
