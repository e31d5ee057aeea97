import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { InForceHook } from './in-force-listener.js';
import { LimitWritesRepository } from './limit-writes.repository.js';
import { LimitsRepository } from './limits.repository.js';
import { StructureWritesRepository } from './structure-writes.repository.js';
import { StructuresRepository } from './structures.repository.js';
import { VisibleLimitsRepository } from './visible-limits.repository.js';
import { VisibleStructuresRepository } from './visible-structures.repository.js';

/** The stored structures and limits. Only the repositories named `Visible…` ask who is calling. */
@Module({
  imports: [CubeModule, PermissionsModule],
  providers: [
    StructuresRepository,
    VisibleStructuresRepository,
    StructureWritesRepository,
    LimitsRepository,
    VisibleLimitsRepository,
    LimitWritesRepository,
    InForceHook,
  ],
  exports: [
    StructuresRepository,
    VisibleStructuresRepository,
    StructureWritesRepository,
    LimitsRepository,
    VisibleLimitsRepository,
    LimitWritesRepository,
    InForceHook,
  ],
})
export class InventoryModule {}
