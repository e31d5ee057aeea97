import { Module } from '@nestjs/common';
import { FilesModule } from 'countersign/files/internal';
import { SecurityModule } from 'countersign/security/internal';
import { Catalogue, CubeModule } from 'countersign/cube/internal';
import { MdxModule } from 'countersign/mdx/internal';
import {
  type Configuration,
  HttpPipeline,
  type Library,
  StartupError,
  suggestNearest,
} from 'countersign/platform/internal';
import { DrillthroughPlanner } from './drillthrough/drillthrough-planner.js';
import { FactSearches } from './drillthrough/fact-searches.js';
import { ExtractionSettings, TemplateSettings } from './extraction-settings.js';
import { extractionMigration } from './extraction.migration.js';
import { DrillthroughController } from './http/drillthrough.controller.js';
import { DRILLTHROUGH_PATH, EnvelopeFilter, ORDERS_PATH } from './http/envelope.js';
import { ExtractionsController } from './http/extractions.controller.js';
import { OrdersController } from './http/orders.controller.js';
import { OrderPlanner } from './orders/order-planner.js';
import { OutputFolder } from './output/output-folder.js';
import { ExtractionProcedures } from './procedures/extraction-procedures.js';
import { QueryPlanner } from './queries/query-planner.js';
import { QueryTargets } from './queries/query-targets.js';
import { ExtractionTasks } from './tasks/extraction-tasks.js';
import { OrderSubmissions } from './tasks/order-submissions.js';
import { TaskRecords } from './tasks/task-records.js';
import { TaskRunner } from './tasks/task-runner.js';
import { OrderTemplates } from './templates/order-templates.js';
import { checkTemplateFolder, DefaultTemplateSource, TemplateSource } from './templates/template-source.js';

const SHARED = [ExtractionProcedures, ExtractionTasks, OrderSubmissions];

@Module({
  imports: [FilesModule, SecurityModule, CubeModule, MdxModule],
  controllers: [OrdersController, DrillthroughController, ExtractionsController],
  providers: [
    ...SHARED,
    DrillthroughPlanner,
    FactSearches,
    OrderPlanner,
    OrderTemplates,
    OutputFolder,
    QueryPlanner,
    QueryTargets,
    TaskRecords,
    TaskRunner,
  ],
  exports: SHARED,
})
export class ExtractionModule {
  constructor(pipeline: HttpPipeline) {
    for (const path of [ORDERS_PATH, DRILLTHROUGH_PATH])
      pipeline.answerEarlyErrors(`/${path}`, new EnvelopeFilter());
  }
}

export const extractionLibrary: Library = {
  name: 'extraction',
  module: ExtractionModule,
  defaults: [{ token: TemplateSource, useClass: DefaultTemplateSource }],
  settings: [ExtractionSettings, TemplateSettings],
  migrations: [extractionMigration],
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
