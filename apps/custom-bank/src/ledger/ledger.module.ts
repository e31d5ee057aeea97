import { Module } from '@nestjs/common';
import { SignOffModule } from 'countersign/sign-off';
import { LedgerController } from './ledger.controller.js';
import { PostingsRepository } from './postings.repository.js';
import { PostingsService } from './postings.service.js';

@Module({
  imports: [SignOffModule],
  controllers: [LedgerController],
  providers: [PostingsService, PostingsRepository],
})
export class LedgerModule {}
