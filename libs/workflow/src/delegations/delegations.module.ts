import { Module } from '@nestjs/common';
import { NotificationsModule } from 'countersign/notifications/internal';
import { SecurityModule } from 'countersign/security/internal';
import { ActiveDelegationsService } from './active-delegations.service.js';
import { DelegationChecksService } from './delegation-checks.service.js';
import { DelegationNoticesService } from './delegation-notices.service.js';
import { DelegationsController } from './delegations.controller.js';
import { DelegationsRepository } from './delegations.repository.js';
import { DelegationsService } from './delegations.service.js';

/** Lets a person lend their workflow groups to another for some days. */
@Module({
  imports: [NotificationsModule, SecurityModule],
  controllers: [DelegationsController],
  providers: [
    ActiveDelegationsService,
    DelegationChecksService,
    DelegationNoticesService,
    DelegationsRepository,
    DelegationsService,
  ],
  exports: [ActiveDelegationsService],
})
export class DelegationsModule {}
