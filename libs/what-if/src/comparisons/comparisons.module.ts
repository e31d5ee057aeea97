import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { BranchesModule } from '../branches/branches.module.js';
import { ComparisonsService } from './comparisons.service.js';

@Module({
  imports: [CubeModule, BranchesModule],
  providers: [ComparisonsService],
  exports: [ComparisonsService],
})
export class ComparisonsModule {}
