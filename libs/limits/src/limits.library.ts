import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';
import { LimitReader } from './limits/limit-reader.js';
import { LimitsSettings } from './limits-settings.js';
import { limitsMigration } from './limits.migration.js';
import { DataAccess } from './permissions/data-access.js';
import { StructureReader } from './structures/structure-reader.js';

const exported = [StructureReader, LimitReader, DataAccess];

@Module({ providers: [...exported], exports: [...exported] })
class LimitsModule {}

export const limitsLibrary: Library = {
  name: 'limits',
  module: LimitsModule,
  settings: [LimitsSettings],
  migrations: [limitsMigration],
};
