import { Module } from '@nestjs/common';
import { FilesModule } from 'countersign/files/internal';
import { SecurityModule } from 'countersign/security/internal';
import { AuditTrail, type Library } from 'countersign/platform/internal';
import { auditMigrations } from './audit-migrations.js';
import { AuditVerifier } from './chain/audit-verifier.js';
import { ChainedAuditTrail } from './chain/chained-audit-trail.js';
import { AuditReader } from './reading/audit-reader.js';
import { AuditVisibility } from './reading/audit-visibility.js';
import { AuditController } from './reading/audit.controller.js';

@Module({
  imports: [FilesModule, SecurityModule],
  controllers: [AuditController],
  providers: [AuditReader, AuditVerifier, AuditVisibility],
  exports: [AuditVerifier, AuditVisibility],
})
export class AuditModule {}

export const auditLibrary: Library = {
  name: 'audit',
  module: AuditModule,
  rebinds: [{ token: AuditTrail, useClass: ChainedAuditTrail }],
  migrations: auditMigrations,
};
