import { Controller, Get, HttpCode, Post, Query, Req, type StreamableFile } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiProduces, ApiTags } from '@nestjs/swagger';
import { ApiFileBody, UploadsService } from 'countersign/files/internal';
import { AccessService, type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Request } from 'express';
import { LimitFilter } from '../inventory/limit-query.dto.js';
import { StructureFilter } from '../inventory/structure-query.dto.js';
import { ImportResult } from '../submissions/import-result.dto.js';
import { submitterOf } from '../submissions/submission.js';
import { ImportOptions } from './import.dto.js';
import { LimitExportsService } from './limit-exports.service.js';
import { LimitImportsService } from './limit-imports.service.js';

const ATOTI = 'limits/rest/v2/limitDefinition';

@Controller()
@ApiTags('Limits')
export class LimitFilesController {
  constructor(
    private readonly uploads: UploadsService,
    private readonly imports: LimitImportsService,
    private readonly exports: LimitExportsService,
    private readonly access: AccessService,
  ) {}

  @Post(['api/v1/limit-structures/import', `${ATOTI}/uploadStructures`])
  @HttpCode(200)
  @Permit('manage')
  @ApiFileBody()
  @ApiOperation({ summary: 'Create and change structures from a file, all or nothing' })
  @ApiOkResponse({ type: ImportResult })
  importStructures(
    @Req() request: Request,
    @Query() { dryRun, comment, ...reading }: ImportOptions,
    @CurrentCaller() caller: Caller,
  ): Promise<ImportResult> {
    return this.uploads.use(request, (file) =>
      this.imports.structures(file, submitterOf(caller, this.access, { dryRun, comment }), reading),
    );
  }

  @Post(['api/v1/limits/import', `${ATOTI}/uploadLimits`])
  @HttpCode(200)
  @Permit('work')
  @ApiFileBody()
  @ApiOperation({ summary: 'Propose new and changed limits from a file, all or nothing' })
  @ApiOkResponse({ type: ImportResult })
  importLimits(
    @Req() request: Request,
    @Query() { dryRun, comment, ...reading }: ImportOptions,
    @CurrentCaller() caller: Caller,
  ): Promise<ImportResult> {
    return this.uploads.use(request, (file) =>
      this.imports.limits(file, submitterOf(caller, this.access, { dryRun, comment }), reading),
    );
  }

  @Get('api/v1/limit-structures/export')
  @Permit('read')
  @ApiProduces('text/csv')
  @ApiOperation({ summary: 'The structures that you may see, as CSV that imports again unchanged' })
  exportStructures(
    @Query() filter: StructureFilter,
    @CurrentCaller() caller: Caller,
  ): Promise<StreamableFile> {
    return this.exports.structures(filter, caller);
  }

  @Get('api/v1/limits/export')
  @Permit('read')
  @ApiProduces('text/csv')
  @ApiOperation({ summary: 'The limits that you may see, as CSV that imports again unchanged' })
  exportLimits(@Query() filter: LimitFilter, @CurrentCaller() caller: Caller): Promise<StreamableFile> {
    return this.exports.limits(filter, caller);
  }
}
