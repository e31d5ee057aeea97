import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';
import { checkLimitsSettings } from './check-limits-settings.js';
import { definitionParts } from './definition-parts.js';
import { LimitsSettings } from './limits-settings.js';
import { limitsMigration } from './limits.migration.js';

@Module({
  providers: [...definitionParts.providers],
  controllers: [...definitionParts.controllers],
  exports: [...definitionParts.exports],
})
class LimitsModule {}

export const limitsLibrary: Library = {
  name: 'limits',
  module: LimitsModule,
  defaults: [...definitionParts.defaults],
  settings: [LimitsSettings],
  migrations: [limitsMigration],
  check: checkLimitsSettings,
};
