import { Module } from '@nestjs/common';
import { AdjustmentsModule } from 'countersign/adjustments';
import { CapExecutor } from './cap.executor.js';

@Module({ imports: [AdjustmentsModule], providers: [CapExecutor] })
export class CapModule {}
