import { Module } from '@nestjs/common';
import { AuditTrail, type Library } from 'countersign/platform';
import { auditMigrations } from './audit-migrations.js';
import { AuditVerifier } from './chain/audit-verifier.js';
import { ChainedAuditTrail } from './chain/chained-audit-trail.js';
import { AuditReader } from './reading/audit-reader.js';
import { AuditVisibility } from './reading/audit-visibility.js';
import { AuditController } from './reading/audit.controller.js';

@Module({
  controllers: [AuditController],
  providers: [AuditReader, AuditVerifier, AuditVisibility],
  exports: [AuditVerifier, AuditVisibility],
})
class AuditModule {}

export const auditLibrary: Library = {
  name: 'audit',
  module: AuditModule,
  rebinds: [{ token: AuditTrail, useClass: ChainedAuditTrail }],
  migrations: auditMigrations,
};
