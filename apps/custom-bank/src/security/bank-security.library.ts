import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';
import { BankChains } from './bank-chains.js';
import { BankPagesController } from './bank-pages.controller.js';
import { BankTokenRules } from './bank-token-rules.js';
import { GatewaySettings } from './gateway-dsl.js';

@Module({ controllers: [BankPagesController], providers: [BankChains, BankTokenRules] })
class BankSecurityModule {}

/** A library rather than a plain module, because it brings a setting. */
export const bankSecurityLibrary: Library = {
  name: 'bank-security',
  module: BankSecurityModule,
  settings: [GatewaySettings],
};
