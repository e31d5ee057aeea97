import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform/internal';
import { BranchLimits } from 'countersign/what-if/internal';
import { JudgedBranchLimits } from './judged-branch-limits.js';

@Module({})
class LimitsInWhatIfModule {}

/** Shows limits in the comparison of a branch. It is composed only when limits are present. */
export const limitsInWhatIfLibrary: Library = {
  name: 'limits-in-what-if',
  module: LimitsInWhatIfModule,
  rebinds: [{ token: BranchLimits, useClass: JudgedBranchLimits }],
};
