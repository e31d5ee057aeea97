import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module.js';
import { ChainsModule } from '../chains/chains.module.js';
import { KnownRolesService } from './known-roles.service.js';
import { RoleSources } from './role-sources.js';
import { RolesController } from './roles.controller.js';
import { UnknownRolesNoticeService } from './unknown-roles-notice.service.js';

@Module({
  imports: [AccessModule, ChainsModule],
  controllers: [RolesController],
  providers: [KnownRolesService, RoleSources, UnknownRolesNoticeService],
  exports: [KnownRolesService, RoleSources],
})
export class RolesModule {}
