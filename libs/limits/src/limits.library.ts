import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';

@Module({})
class LimitsModule {}

export const limitsLibrary: Library = { name: 'limits', module: LimitsModule };
