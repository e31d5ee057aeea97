import { Controller, Get, Param, Query, Res, type StreamableFile } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiProduces, ApiTags } from '@nestjs/swagger';
import { download } from 'countersign/files/internal';
import { ApiPage, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Response } from 'express';
import { ExtractionTemplate } from '../templates/template.dto.js';
import { TemplatesService } from '../templates/templates.service.js';
import { ExtractionTasksService } from './extraction-tasks.service.js';
import { ExtractionListQuery, ExtractionTask } from './task.dto.js';

/** What Atoti has no route for: lists and downloads. */
@ApiTags('Extraction')
@Controller('api/v1')
@Permit('read')
export class ExtractionsController {
  constructor(
    private readonly tasks: ExtractionTasksService,
    private readonly templates: TemplatesService,
  ) {}

  @Get('extractions')
  @ApiOperation({ summary: "List the caller's extractions, newest first" })
  @ApiPage(ExtractionTask)
  listExtractions(
    @Query() query: ExtractionListQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<ExtractionTask>> {
    return this.tasks.list(query, caller);
  }

  @Get('extractions/:id')
  @ApiOperation({ summary: 'Read an extraction' })
  @ApiOkResponse({ type: ExtractionTask })
  getExtraction(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<ExtractionTask> {
    return this.tasks.get(id, caller);
  }

  @Get('extractions/:id/files/:name')
  @ApiOperation({ summary: 'Download one file of an extraction' })
  @ApiProduces('application/octet-stream')
  @ApiOkResponse({ schema: { type: 'string', format: 'binary' } })
  async downloadExtract(
    @Param('id') id: string,
    @Param('name') name: string,
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) response: Response,
  ): Promise<StreamableFile> {
    const { content, bytes } = await this.tasks.download(id, name, caller);
    response.setHeader('Content-Length', bytes).once('close', () => content.destroy());
    return download(name, content);
  }

  @Get('extraction-templates')
  @Permit('work')
  @ApiOperation({ summary: 'List the templates, each with its placeholders' })
  @ApiPage(ExtractionTemplate)
  async listExtractionTemplates(): Promise<Page<ExtractionTemplate>> {
    return { items: await this.templates.list(), next: null };
  }
}
