import { Module } from '@nestjs/common';
import { AuditVerifierService } from './audit-verifier.service.js';
import { ChainRepository } from './chain.repository.js';

@Module({
  providers: [AuditVerifierService, ChainRepository],
  exports: [AuditVerifierService, ChainRepository],
})
export class ChainModule {}
