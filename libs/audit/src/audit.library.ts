import { AuditTrail, type Library } from 'countersign/platform/internal';
import { auditMigrations } from './audit-migrations.js';
import { AuditModule } from './audit.module.js';
import { AuditHeadEntity } from './chain/audit-head.entity.js';
import { ChainedAuditTrail } from './chain/chained-audit-trail.js';

export const auditLibrary: Library = {
  name: 'audit',
  module: AuditModule,
  rebinds: [{ token: AuditTrail, useClass: ChainedAuditTrail }],
  migrations: auditMigrations,
  entities: [AuditHeadEntity],
};
