import { Module, type OnModuleInit } from '@nestjs/common';
import { type ExtractionProcedure, ExtractionProcedures } from 'countersign/extraction';
import { Decimal } from 'countersign/platform';

/** Writes the market value as a ledger wants it: a side and an amount with no sign. Nothing is written for zero. */
const ledgerSides: ExtractionProcedure = {
  prepare: () => ({
    reads: ['MV'],
    offers: { side: 'text', amount: 'amount' },
    expand([text]) {
      const value = new Decimal(text ?? 0);
      if (value.isZero()) return [];
      return [{ side: value.isNegative() ? 'CREDIT' : 'DEBIT', amount: value.abs().toFixed() }];
    },
  }),
};

@Module({})
export class LedgerSidesModule implements OnModuleInit {
  constructor(private readonly procedures: ExtractionProcedures) {}

  onModuleInit(): void {
    this.procedures.register('LedgerSides', ledgerSides);
  }
}
