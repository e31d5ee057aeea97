import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module.js';
import { RolesModule } from '../roles/roles.module.js';
import { EntitlementsService } from './entitlements.service.js';
import { LoadTargets } from './load-targets.js';

@Module({
  imports: [AccessModule, RolesModule],
  providers: [EntitlementsService, LoadTargets],
  exports: [EntitlementsService, LoadTargets],
})
export class EntitlementsModule {}
