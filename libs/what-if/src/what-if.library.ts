import { FactBranches } from 'countersign/cube/internal';
import type { Library } from 'countersign/platform/internal';
import { BranchTrees } from './branches/branch-trees.js';
import { BranchEntity } from './branches/branch.entity.js';
import { BranchLimits, DefaultBranchLimits } from './comparisons/branch-limits.js';
import { BookNodeTreeFilter, ParentChildNodeTreeFilter } from './trees/tree-filter.js';
import { WhatIfSettings } from './what-if-settings.js';
import { whatIfMigration } from './what-if.migration.js';
import { WhatIfModule } from './what-if.module.js';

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
  entities: [BranchEntity],
};
