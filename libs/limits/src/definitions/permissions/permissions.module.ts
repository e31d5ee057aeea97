import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { SecurityModule } from 'countersign/security/internal';
import { DataAccessRepository } from './data-access.repository.js';
import { LimitRightsService } from './limit-rights.service.js';

/** Applies the access policy to limits. */
@Module({
  imports: [CubeModule, SecurityModule],
  providers: [DataAccessRepository, LimitRightsService],
  exports: [DataAccessRepository, LimitRightsService],
})
export class PermissionsModule {}
