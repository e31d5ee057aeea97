import { Controller, Get, Param, Query, Res, type StreamableFile } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiProduces, ApiProperty, ApiTags } from '@nestjs/swagger';
import { download } from 'countersign/files/internal';
import { ApiPage, FlagField, type Page, PageQuery } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Response } from 'express';
import { ExtractionTasks } from '../tasks/extraction-tasks.js';
import { ExtractionTask } from '../tasks/task-status.js';
import { OrderTemplates } from '../templates/order-templates.js';
import { placeholdersIn } from '../templates/placeholders.js';

class ExtractionListQuery extends PageQuery {
  @FlagField({ optional: true, description: "Everyone's tasks, for an administrator." })
  everyone?: boolean;
}

class ExtractionTemplate {
  @ApiProperty({ type: String })
  name!: string;

  @ApiProperty({ type: [String] })
  placeholders!: string[];
}

/** What Atoti has no route for: lists and downloads. */
@ApiTags('Extraction')
@Controller('api/v1')
@Permit('read')
export class ExtractionsController {
  constructor(
    private readonly tasks: ExtractionTasks,
    private readonly templates: OrderTemplates,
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
    const items: ExtractionTemplate[] = [];
    for (const name of await this.templates.names())
      items.push({ name, placeholders: placeholdersIn(JSON.stringify(await this.templates.get(name))) });
    return { items, next: null };
  }
}
