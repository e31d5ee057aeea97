import { Module } from '@nestjs/common';
import { Configuration, type Library } from 'countersign/platform';
import { LoadListeners } from './loads/load-listeners.js';
import { Catalogue } from './model/catalogue.js';
import { CubeSettings } from './settings/cube-settings.js';
import { ServerSettings } from './settings/server-settings.js';
import { DefaultExtraLevels, ExtraLevels } from './views/extra-levels.js';
import { DefaultFactBranches, FactBranches } from './views/fact-branches.js';
import { DefaultFactViews, FactViews } from './views/fact-views.js';

const offered = [LoadListeners];

@Module({
  providers: [
    {
      provide: Catalogue,
      inject: [Configuration, ExtraLevels],
      useFactory: (configuration: Configuration, extra: ExtraLevels) =>
        Catalogue.of(configuration, extra.levels),
    },
    ...offered,
  ],
  exports: [Catalogue, ...offered],
})
class CubeModule {}

export const cubeLibrary: Library = {
  name: 'cube',
  module: CubeModule,
  defaults: [
    { token: ExtraLevels, useClass: DefaultExtraLevels },
    { token: FactViews, useClass: DefaultFactViews },
    { token: FactBranches, useClass: DefaultFactBranches },
  ],
  settings: [ServerSettings, CubeSettings],
  check(configuration) {
    Catalogue.of(configuration);
    return [];
  },
};
