import { Module } from '@nestjs/common';
import { EvaluationWarnings, LimitsModule } from 'countersign/limits/internal';
import type { Library } from 'countersign/platform/internal';
import { KpiSource } from 'countersign/sign-off/internal';
import { DriftWarnings } from './drift-warnings.js';
import { EndOfDayListener } from './end-of-day.listener.js';
import { LimitKpis } from './limit-kpis.js';

@Module({ imports: [LimitsModule], providers: [EndOfDayListener] })
class LimitsInSignOffModule {}

/** Joins the two products, which know nothing of each other. It is composed only when both are present. */
export const limitsInSignOffLibrary: Library = {
  name: 'limits-in-sign-off',
  module: LimitsInSignOffModule,
  rebinds: [
    { token: KpiSource, useClass: LimitKpis },
    { token: EvaluationWarnings, useClass: DriftWarnings },
  ],
};
