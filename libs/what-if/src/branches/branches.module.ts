import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { SecurityModule } from 'countersign/security/internal';
import { TreesModule } from '../trees/trees.module.js';
import { BookMovesService } from './book-moves.service.js';
import { BranchRepository } from './branch.repository.js';
import { BranchesService } from './branches.service.js';

@Module({
  imports: [SecurityModule, CubeModule, TreesModule],
  providers: [BranchRepository, BranchesService, BookMovesService],
  exports: [BranchesService, BookMovesService],
})
export class BranchesModule {}
