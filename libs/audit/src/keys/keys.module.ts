import { Module } from '@nestjs/common';
import { EvidenceKeysController } from './evidence-keys.controller.js';
import { KeptSignaturesService } from './kept-signatures.service.js';
import { SigningKeysRepository } from './signing-keys.repository.js';
import { SigningKeysService } from './signing-keys.service.js';

@Module({
  controllers: [EvidenceKeysController],
  providers: [KeptSignaturesService, SigningKeysRepository, SigningKeysService],
  exports: [KeptSignaturesService, SigningKeysService],
})
export class KeysModule {}
