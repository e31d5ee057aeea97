import { AuditTrail, type Library } from 'countersign/platform/internal';
import { auditMigrations } from './audit-migrations.js';
import { AuditSettings } from './audit-settings.js';
import { AuditModule } from './audit.module.js';
import { AuditHeadEntity } from './chain/audit-head.entity.js';
import { ChainedAuditTrail } from './chain/chained-audit-trail.js';
import { KeptSignatureEntity } from './keys/kept-signature.entity.js';
import { readPrivateKey } from './keys/key-files.js';
import { SigningKeyEntity } from './keys/signing-key.entity.js';

export const auditLibrary: Library = {
  name: 'audit',
  module: AuditModule,
  rebinds: [{ token: AuditTrail, useClass: ChainedAuditTrail }],
  settings: [AuditSettings],
  migrations: auditMigrations,
  entities: [AuditHeadEntity, KeptSignatureEntity, SigningKeyEntity],
  async check(configuration) {
    const { signingKeyFile } = configuration.get(AuditSettings);
    if (signingKeyFile !== undefined) await readPrivateKey(signingKeyFile);
    return [];
  },
};
