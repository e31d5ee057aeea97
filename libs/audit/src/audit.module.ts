import { Module } from '@nestjs/common';
import { ChainModule } from './chain/chain.module.js';
import { KeysModule } from './keys/keys.module.js';
import { ReadingModule } from './reading/reading.module.js';
import { SignedRecordModule } from './signed-record/signed-record.module.js';

@Module({
  imports: [ChainModule, KeysModule, ReadingModule, SignedRecordModule],
  exports: [ChainModule, KeysModule, ReadingModule],
})
export class AuditModule {}
