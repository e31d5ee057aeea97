import { Injectable } from '@nestjs/common';
import { DefaultTemplateSource } from 'countersign/extraction';

const JOURNAL = {
  name: 'Journal',
  queries: [
    {
      '@type': 'GetAggregatesQuery',
      pivotId: 'Exposure',
      locations: ['AsOfDate={{DATE}};Currency=[*]'],
      measureSelections: ['MV'],
    },
  ],
  output: {
    '@type': 'fileOutput',
    compressionType: 'NONE',
    format: '0.00',
    extractionProcedure: { pluginKey: 'LedgerSides' },
    columns: [
      { '@type': 'level', levelName: 'Currency' },
      { '@type': 'extractionProcedureValue', name: 'side' },
      { '@type': 'extractionProcedureValue', name: 'amount' },
    ],
  },
};

/** The folder's templates, and one that is written in code. */
@Injectable()
export class BankTemplates extends DefaultTemplateSource {
  override async names(): Promise<string[]> {
    return [...(await super.names()), 'journal'];
  }

  override async find(name: string): Promise<unknown> {
    return name === 'journal' ? JOURNAL : super.find(name);
  }
}
