import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { DataAccessRepository } from './data-access.repository.js';

@Module({
  imports: [CubeModule],
  providers: [DataAccessRepository],
  exports: [DataAccessRepository],
})
export class PermissionsModule {}
