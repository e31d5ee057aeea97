import { Module } from '@nestjs/common';
import { AccessRules } from './access-rules.js';
import { AccessService } from './access.service.js';
import { PolicyRestrictions } from './policy-restrictions.js';
import { Restrictions } from './restrictions.js';
import { RouteCatalogue } from './route-catalogue.js';

@Module({
  providers: [
    AccessRules,
    AccessService,
    { provide: Restrictions, useClass: PolicyRestrictions },
    RouteCatalogue,
  ],
  exports: [AccessRules, AccessService, Restrictions, RouteCatalogue],
})
export class AccessModule {}
