import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';

@Module({})
class AdjustmentsModule {}

export const adjustmentsLibrary: Library = { name: 'adjustments', module: AdjustmentsModule };
