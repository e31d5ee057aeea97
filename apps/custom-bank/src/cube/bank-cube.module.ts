import { Module, type OnModuleInit } from '@nestjs/common';
import { MemberComparators, PostProcessors } from 'countersign/cube';
import { CurrencyShocks, stressLoss } from './stress-loss.js';
import { tenorOrder } from './tenor-order.js';

@Module({ providers: [CurrencyShocks] })
export class BankCubeModule implements OnModuleInit {
  constructor(
    private readonly comparators: MemberComparators,
    private readonly postProcessors: PostProcessors,
    private readonly shocks: CurrencyShocks,
  ) {}

  onModuleInit(): void {
    this.comparators.register('TenorOrder', tenorOrder);
    this.postProcessors.register('STRESS_LOSS', stressLoss(this.shocks));
  }
}
