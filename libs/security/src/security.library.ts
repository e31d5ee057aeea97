import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';
import { Restrictions } from './access/restrictions.js';
import { SecuritySettings } from './settings/security-settings.js';

@Module({ providers: [Restrictions], exports: [Restrictions] })
class SecurityModule {}

export const securityLibrary: Library = {
  name: 'security',
  module: SecurityModule,
  settings: [SecuritySettings],
};
