import { Module } from '@nestjs/common';
import { FilesModule } from 'countersign/files/internal';
import { SecurityModule } from 'countersign/security/internal';
import { Configuration, type Library, Resources } from 'countersign/platform/internal';
import { BatchBackup } from './batches/batch-backup.js';
import { BatchSweeper } from './batches/batch-sweeper.js';
import { Compaction } from './batches/compaction.js';
import { FactBatches } from './batches/fact-batches.js';
import { Captions } from './captions/captions.js';
import { Formatters } from './captions/formatters.js';
import { cubeMigration } from './cube.migration.js';
import { ModelController } from './discovery/model.controller.js';
import { EngineHealth } from './engine/engine-health.js';
import { DefaultFactEngineFactory, FactEngineFactory } from './engine/fact-engine-factory.js';
import { FactEngines } from './engine/fact-engines.js';
import { PeerCheck } from './engine/peer-check.js';
import { FactStates } from './facts/fact-states.js';
import { StoreParts } from './facts/store-parts.js';
import { StoreRegistration } from './facts/store-registration.js';
import { FactLoads } from './loads/fact-loads.js';
import { LoadCommit } from './loads/load-commit.js';
import { LoadJobs } from './loads/load-jobs.js';
import { LoadListeners } from './loads/load-listeners.js';
import { LoadRecords } from './loads/load-records.js';
import { LoadsController } from './loads/loads.controller.js';
import { CubeMeasures } from './measures/cube-measures.js';
import { MeasureUsers } from './measures/measure-users.js';
import { PostProcessors } from './measures/post-processors.js';
import { SavedMeasures } from './measures/saved-measures.js';
import { FactPlacement } from './members/fact-placement.js';
import { KnownMembers } from './members/known-members.js';
import { MemberComparators } from './members/member-comparators.js';
import { MemberLists } from './members/member-lists.js';
import { MemberOrder } from './members/member-order.js';
import { MemberSearch } from './members/member-search.js';
import { Catalogue } from './model/catalogue.js';
import { builtInFormatterFaults, ExtensionCheck } from './model/extension-check.js';
import { BaseCells } from './queries/base-cells.js';
import { CellQueries } from './queries/cell-queries.js';
import { CubeQueries } from './queries/cube-queries.js';
import { CubeRestrictions } from './queries/cube-restrictions.js';
import { DrillThrough } from './queries/drill-through.js';
import { QueryController } from './queries/query.controller.js';
import { ResultCache } from './queries/result-cache.js';
import { CubeSettings } from './settings/cube-settings.js';
import { ServerSettings } from './settings/server-settings.js';
import { DefaultExtraLevels, ExtraLevels } from './views/extra-levels.js';
import { DefaultFactBranches, FactBranches } from './views/fact-branches.js';
import { DefaultFactViews, FactViews } from './views/fact-views.js';

const offered = [
  Captions,
  CubeMeasures,
  CubeQueries,
  CubeRestrictions,
  FactBatches,
  FactLoads,
  FactPlacement,
  FactStates,
  Formatters,
  KnownMembers,
  LoadListeners,
  MeasureUsers,
  MemberComparators,
  MemberOrder,
  PostProcessors,
];
const internal = [
  BaseCells,
  BatchBackup,
  BatchSweeper,
  CellQueries,
  Compaction,
  DrillThrough,
  EngineHealth,
  ExtensionCheck,
  LoadCommit,
  LoadJobs,
  LoadRecords,
  MemberLists,
  MemberSearch,
  PeerCheck,
  ResultCache,
  SavedMeasures,
  StoreParts,
  StoreRegistration,
];

@Module({
  imports: [FilesModule, SecurityModule],
  controllers: [LoadsController, ModelController, QueryController],
  providers: [
    {
      provide: Catalogue,
      inject: [Configuration, ExtraLevels],
      useFactory: (configuration: Configuration, extra: ExtraLevels) =>
        Catalogue.of(configuration, extra.levels),
    },
    {
      provide: FactEngines,
      inject: [Catalogue, FactEngineFactory, Resources],
      useFactory: (catalogue: Catalogue, factory: FactEngineFactory, resources: Resources) =>
        resources.opening(() => FactEngines.open(catalogue, factory, resources)),
    },
    ...offered,
    ...internal,
  ],
  exports: [Catalogue, FactEngines, ...offered],
})
export class CubeModule {}

export const cubeLibrary: Library = {
  name: 'cube',
  module: CubeModule,
  defaults: [
    { token: FactEngineFactory, useClass: DefaultFactEngineFactory },
    { token: ExtraLevels, useClass: DefaultExtraLevels },
    { token: FactViews, useClass: DefaultFactViews },
    { token: FactBranches, useClass: DefaultFactBranches },
  ],
  settings: [ServerSettings, CubeSettings],
  migrations: [cubeMigration],
  check: (configuration) => builtInFormatterFaults(Catalogue.of(configuration)),
};
