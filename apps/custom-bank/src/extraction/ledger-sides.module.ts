import { Injectable, Module } from '@nestjs/common';
import { ExtractionProcedure, type PreparedProcedure } from 'countersign/extraction';
import { Decimal } from 'countersign/platform';

/** Writes the market value as a ledger wants it: a side and an amount with no sign. Nothing is written for zero. */
@Injectable()
@ExtractionProcedure('LedgerSides')
class LedgerSides implements ExtractionProcedure {
  prepare(): PreparedProcedure {
    return {
      reads: ['MV'],
      offers: { side: 'text', amount: 'amount' },
      expand([text]) {
        const value = new Decimal(text ?? 0);
        if (value.isZero()) return [];
        return [{ side: value.isNegative() ? 'CREDIT' : 'DEBIT', amount: value.abs().toFixed() }];
      },
    };
  }
}

@Module({ providers: [LedgerSides] })
export class LedgerSidesModule {}
