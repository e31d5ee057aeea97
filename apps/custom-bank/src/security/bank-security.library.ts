import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';
import { ExposureChain, HandbookChain } from './bank-chains.js';
import { BankPagesController } from './bank-pages.controller.js';
import { BankTokenRules } from './bank-token-rules.js';
import { GatewaySettings } from './gateway-dsl.js';
import { PortalSettings, PortalStrategy } from './portal.strategy.js';

@Module({
  controllers: [BankPagesController],
  providers: [BankTokenRules, ExposureChain, HandbookChain, PortalStrategy],
})
class BankSecurityModule {}

/** A library rather than a plain module, because it brings settings. */
export const bankSecurityLibrary: Library = {
  name: 'bank-security',
  module: BankSecurityModule,
  settings: [GatewaySettings, PortalSettings],
};
