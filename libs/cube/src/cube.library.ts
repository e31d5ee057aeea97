import type { Library } from 'countersign/platform/internal';
import { FactBatchPinEntity } from './batches/fact-batch-pin.entity.js';
import { FactBatchEntity } from './batches/fact-batch.entity.js';
import { cubeMigration } from './cube.migration.js';
import { CubeModule } from './cube.module.js';
import { DefaultFactEngineFactory, FactEngineFactory } from './engine/fact-engine-factory.js';
import { FactStoreEntity } from './facts/fact-store.entity.js';
import { feedsMigration } from './feeds.migration.js';
import { inboxFaults } from './inbox/inbox-rules.js';
import { LoadEntity } from './loads/load.entity.js';
import { SavedMeasureEntity } from './measures/saved-measure.entity.js';
import { builtInFormatterFaults } from './metadata/extension-check.service.js';
import { Catalogue } from './model/catalogue.js';
import { DefaultExtraLevels, ExtraLevels } from './model/extra-levels.js';
import { CubeSettings } from './settings/cube-settings.js';
import { ServerSettings } from './settings/server-settings.js';
import { DefaultFactBranches, FactBranches } from './views/fact-branches.js';
import { DefaultFactViews, FactViews } from './views/fact-views.js';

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
  migrations: [cubeMigration, feedsMigration],
  entities: [FactBatchEntity, FactBatchPinEntity, FactStoreEntity, LoadEntity, SavedMeasureEntity],
  check: (configuration) => [
    ...builtInFormatterFaults(Catalogue.of(configuration)),
    ...inboxFaults(configuration.get(ServerSettings).servers),
  ],
};
