import { Module } from '@nestjs/common';
import { SecurityModule } from 'countersign/security/internal';
import { ChainModule } from '../chain/chain.module.js';
import { AuditEntriesRepository } from './audit-entries.repository.js';
import { AuditEntriesService } from './audit-entries.service.js';
import { AuditVisibility } from './audit-visibility.js';
import { AuditController } from './audit.controller.js';

@Module({
  imports: [ChainModule, SecurityModule],
  controllers: [AuditController],
  providers: [AuditEntriesRepository, AuditEntriesService, AuditVisibility],
  exports: [AuditEntriesService, AuditVisibility],
})
export class ReadingModule {}
