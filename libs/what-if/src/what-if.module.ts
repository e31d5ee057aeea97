import { Module } from '@nestjs/common';
import { BranchesModule } from './branches/branches.module.js';
import { ComparisonsModule } from './comparisons/comparisons.module.js';
import { WhatIfController } from './http/what-if.controller.js';
import { TreesModule } from './trees/trees.module.js';

/** It exports what `BranchTrees` injects. */
@Module({
  imports: [TreesModule, BranchesModule, ComparisonsModule],
  controllers: [WhatIfController],
  exports: [TreesModule, BranchesModule],
})
export class WhatIfModule {}
