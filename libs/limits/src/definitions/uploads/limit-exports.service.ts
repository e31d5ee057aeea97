import { Injectable, type OnModuleInit, type StreamableFile } from '@nestjs/common';
import {
  type Columns,
  type CsvCell,
  csvDownload,
  FileTemplates,
  headersOf,
} from 'countersign/files/internal';
import type { Caller } from 'countersign/security/internal';
import type { LimitFilter } from '../inventory/limit-query.dto.js';
import type { StructureFilter } from '../inventory/structure-query.dto.js';
import { VisibleLimitsRepository } from '../inventory/visible-limits.repository.js';
import { VisibleStructuresRepository } from '../inventory/visible-structures.repository.js';
import { writePairs, writeScope, writeScopeKeys } from './cell-formats.js';
import {
  DATED_LIMIT_EXPORT,
  LIMIT_EXPORT,
  LIMIT_TEMPLATE,
  STRUCTURE_FILE,
  STRUCTURE_TEMPLATE,
} from './columns.js';

const KPI_WORDS = { GREATER_THAN: 'Greater Than', LESS_THAN: 'Less Than' };

/** Writes files that the imports read: exports, and templates to fill in. */
@Injectable()
export class LimitExportsService implements OnModuleInit {
  constructor(
    private readonly structureQueries: VisibleStructuresRepository,
    private readonly limitQueries: VisibleLimitsRepository,
    private readonly templates: FileTemplates,
  ) {}

  onModuleInit(): void {
    const cube = { measure: 'MV', scopeKeys: 'Desk|Currency', cube: 'Exposure', server: 'Risk' };
    const judging = {
      pollingFrequency: 'EOD',
      kpiType: 'Greater Than',
      absoluteValue: true,
      warningThreshold: 90,
    };
    const approval = { workflowType: 'FourEyes', workflowParameters: 'Approvers=MANAGERS' };
    this.templates.register('limit-structures', {
      description: 'Limit structures: what is measured, and how',
      columns: STRUCTURE_TEMPLATE,
      examples: [{ id: 'example', name: 'Example structure', ...cube, ...judging, ...approval }],
    });
    const limit = { structureId: 'example', scope: 'Desk=RATES|Currency=USD', startDate: '2026-01-01' };
    const temporary = { limitType: 'TEMPORARY', endDate: '2026-01-31', sourceLimitId: 'example-1' };
    this.templates.register('limits', {
      description: 'Limits: values for places and dates',
      columns: LIMIT_TEMPLATE,
      examples: [
        { ...limit, id: 'example-1', limitValue: '1000000', limitType: 'OFFICIAL' },
        { ...limit, id: 'example-2', limitValue: '1250000', ...temporary },
      ],
    });
  }

  async structures(filter: StructureFilter, caller: Caller): Promise<StreamableFile> {
    return csvOf(
      'limit-structures.csv',
      STRUCTURE_FILE,
      await this.structureQueries.all(filter, caller),
      (structure) => ({
        ...structure,
        kpiType: KPI_WORDS[structure.kpiType],
        scopeKeys: writeScopeKeys(structure.scopeKeys),
        workflowParameters: writePairs(structure.workflowParameters),
      }),
    );
  }

  async limits(filter: LimitFilter, caller: Caller): Promise<StreamableFile> {
    const limits = await this.limitQueries.all(filter, caller);
    const effectiveDate = filter.inForceOn;
    return csvOf('limits.csv', effectiveDate ? DATED_LIMIT_EXPORT : LIMIT_EXPORT, limits, (limit) => ({
      ...limit,
      effectiveDate,
      scope: writeScope(limit.scope),
    }));
  }
}

function csvOf<Declared extends Columns, Item>(
  name: string,
  columns: Declared,
  items: readonly Item[],
  cellsOf: (item: Item) => Record<keyof Declared, CsvCell>,
): StreamableFile {
  const fields = Object.keys(columns) as (keyof Declared)[];
  function* rows(): Generator<CsvCell[]> {
    for (const item of items) {
      const cells = cellsOf(item);
      yield fields.map((field) => cells[field]);
    }
  }
  return csvDownload(name, headersOf(columns), rows());
}
