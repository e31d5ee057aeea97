import { Controller, HttpCode, Post, Query, Req } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import {
  ApiFileBody,
  type Columns,
  ReadingOptions,
  RecordFiles,
  type Upload,
  Uploads,
} from 'countersign/files/internal';
import {
  InvalidProblem,
  NestedField,
  TextField,
  type ValidationError,
  WholeNumberField,
} from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Request } from 'express';
import { FaultAnswer, ImportResult } from '../submissions/import-result.js';
import { MOST_CHANGES, RowChange } from '../submissions/row-changes.js';
import { submitterOf } from '../submissions/submission.js';
import { LIMIT_FILE, STRUCTURE_FILE } from './columns.js';
import { type Imported, LimitImports } from './limit-imports.js';

const PREVIEW = { dryRun: true, listsChanges: true };

class PreviewRow {
  @WholeNumberField() line!: number;
  @TextField({ maxItems: 100, maxLength: 301, allowEmpty: true }) cells!: readonly string[];
}

class ImportPreview {
  @NestedField(() => ImportResult, { nullable: true, description: 'Null if the file would be refused.' })
  outcome!: ImportResult | null;

  @NestedField(() => FaultAnswer, { maxItems: 1_000_000 }) faults!: readonly ValidationError[];
  @NestedField(() => RowChange, {
    maxItems: MOST_CHANGES,
    description: 'Old beside new. New objects come last.',
  })
  changes!: readonly RowChange[];
  @NestedField(() => PreviewRow) header!: PreviewRow;

  @NestedField(() => PreviewRow, { maxItems: 200, description: 'Those with faults, or else the first ones.' })
  rows!: readonly PreviewRow[];

  @WholeNumberField({ description: 'Of the whole file.' }) rowCount!: number;
}

@Controller('api/v1')
@ApiTags('Limits')
export class ImportPreviewsController {
  constructor(
    private readonly uploads: Uploads,
    private readonly imports: LimitImports,
    private readonly recordFiles: RecordFiles,
  ) {}

  @Post('limit-structures/import/preview')
  @HttpCode(200)
  @Permit('manage')
  @ApiFileBody()
  @ApiOperation({ summary: 'A dry run of a file of structures, with the cells that its faults are in' })
  @ApiOkResponse({ type: ImportPreview })
  structures(
    @Req() request: Request,
    @Query() reading: ReadingOptions,
    @CurrentCaller() caller: Caller,
  ): Promise<ImportPreview> {
    return this.uploads.use(request, (file) =>
      this.preview(
        file,
        STRUCTURE_FILE,
        reading,
        this.imports.structures(file, submitterOf(caller, PREVIEW), reading),
      ),
    );
  }

  @Post('limits/import/preview')
  @HttpCode(200)
  @Permit('work')
  @ApiFileBody()
  @ApiOperation({ summary: 'A dry run of a file of limits, with the cells that its faults are in' })
  @ApiOkResponse({ type: ImportPreview })
  limits(
    @Req() request: Request,
    @Query() reading: ReadingOptions,
    @CurrentCaller() caller: Caller,
  ): Promise<ImportPreview> {
    return this.uploads.use(request, (file) =>
      this.preview(
        file,
        LIMIT_FILE,
        reading,
        this.imports.limits(file, submitterOf(caller, PREVIEW), reading),
      ),
    );
  }

  private async preview(
    file: Upload,
    columns: Columns,
    reading: ReadingOptions,
    dryRun: Promise<Imported>,
  ): Promise<ImportPreview> {
    const { outcome, faults, changes } = await dryRun.then(
      ({ changes = [], ...result }) => ({ outcome: result, faults: result.validationErrors, changes }),
      (error: unknown) => {
        if (error instanceof InvalidProblem)
          return { outcome: null, faults: error.validationErrors, changes: [] };
        throw error;
      },
    );
    const lines = faults.flatMap(({ line }) => line ?? []);
    return { outcome, faults, changes, ...(await this.recordFiles.excerpt(file, columns, lines, reading)) };
  }
}
