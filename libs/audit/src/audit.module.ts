import { Module } from '@nestjs/common';
import { ChainModule } from './chain/chain.module.js';
import { ReadingModule } from './reading/reading.module.js';

@Module({ imports: [ChainModule, ReadingModule], exports: [ChainModule, ReadingModule] })
export class AuditModule {}
