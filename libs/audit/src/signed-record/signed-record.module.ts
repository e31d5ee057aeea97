import { Module } from '@nestjs/common';
import { ChainModule } from '../chain/chain.module.js';
import { KeysModule } from '../keys/keys.module.js';
import { ReadingModule } from '../reading/reading.module.js';
import { SignedRecordController } from './signed-record.controller.js';
import { SignedRecordService } from './signed-record.service.js';

@Module({
  imports: [ChainModule, KeysModule, ReadingModule],
  controllers: [SignedRecordController],
  providers: [SignedRecordService],
})
export class SignedRecordModule {}
