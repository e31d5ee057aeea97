import { Module } from '@nestjs/common';
import { LoadsModule } from '../loads/loads.module.js';
import { FactInboxService } from './fact-inbox.service.js';
import { InboxLoadsService } from './inbox-loads.service.js';

@Module({ imports: [LoadsModule], providers: [FactInboxService, InboxLoadsService] })
export class InboxModule {}
