import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { SecurityModule } from 'countersign/security/internal';
import { LiveTreesService } from './live-trees.service.js';
import { TreeAccessService } from './tree-access.service.js';

@Module({
  imports: [SecurityModule, CubeModule],
  providers: [LiveTreesService, TreeAccessService],
  exports: [LiveTreesService, TreeAccessService],
})
export class TreesModule {}
