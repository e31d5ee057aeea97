import { Module } from '@nestjs/common';
import { SecurityModule } from 'countersign/security/internal';
import { CubeModule, FactBranches } from 'countersign/cube/internal';
import type { Library } from 'countersign/platform/internal';
import { BookMoves } from './branches/book-moves.js';
import { BranchRecords } from './branches/branch-records.js';
import { BranchTrees } from './branches/branch-trees.js';
import { Branches } from './branches/branches.js';
import { BranchLimits, DefaultBranchLimits } from './comparisons/branch-limits.js';
import { Comparisons } from './comparisons/comparisons.js';
import { LiveTrees } from './trees/live-trees.js';
import { TreeAccess } from './trees/tree-access.js';
import { BookNodeTreeFilter, ParentChildNodeTreeFilter } from './trees/tree-filter.js';
import { WhatIfSettings } from './what-if-settings.js';
import { WhatIfController } from './what-if.controller.js';
import { whatIfMigration } from './what-if.migration.js';

const neededByBranchTrees = [Branches, BranchRecords, LiveTrees, TreeAccess];

@Module({
  imports: [SecurityModule, CubeModule],
  controllers: [WhatIfController],
  providers: [...neededByBranchTrees, BookMoves, Comparisons],
  exports: neededByBranchTrees,
})
export class WhatIfModule {}

export const whatIfLibrary: Library = {
  name: 'what-if',
  module: WhatIfModule,
  defaults: [
    { token: ParentChildNodeTreeFilter, useClass: BookNodeTreeFilter },
    { token: BranchLimits, useClass: DefaultBranchLimits },
  ],
  rebinds: [{ token: FactBranches, useClass: BranchTrees }],
  settings: [WhatIfSettings],
  migrations: [whatIfMigration],
};
