import { Module } from '@nestjs/common';
import { CurrencyShocks, StressLoss } from './stress-loss.js';
import { TenorOrder } from './tenor-order.js';

@Module({ providers: [CurrencyShocks, StressLoss, TenorOrder] })
export class BankCubeModule {}
