import { Controller, HttpCode, Post, Query, Req } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import {
  ApiFileBody,
  type Columns,
  ReadingOptions,
  RecordFilesService,
  type Upload,
  UploadsService,
} from 'countersign/files/internal';
import { InvalidProblem } from 'countersign/platform/internal';
import { AccessService, type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Request } from 'express';
import { submitterOf } from '../submissions/submission.js';
import { LIMIT_FILE, STRUCTURE_FILE } from './columns.js';
import { ImportPreview } from './import.dto.js';
import { type Imported, LimitImportsService } from './limit-imports.service.js';

const PREVIEW = { dryRun: true, listsChanges: true };

@Controller('api/v1')
@ApiTags('Limits')
export class ImportPreviewsController {
  constructor(
    private readonly uploads: UploadsService,
    private readonly imports: LimitImportsService,
    private readonly recordFiles: RecordFilesService,
    private readonly access: AccessService,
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
        this.imports.structures(file, submitterOf(caller, this.access, PREVIEW), reading),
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
        this.imports.limits(file, submitterOf(caller, this.access, PREVIEW), reading),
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
