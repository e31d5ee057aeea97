import { Controller, Get, Param, Post, Query, Req, type StreamableFile } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiFileBody, download, UploadsService } from 'countersign/files/internal';
import { ApiPage, type Page, PageQuery } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Request } from 'express';
import { IncidentAttachmentsService } from './incident-attachments.service.js';
import {
  AttachmentAnswer,
  BreachRunAnswer,
  IncidentAnswer,
  IncidentCounts,
  IncidentFilterQuery,
  IncidentQuery,
} from './incident.dto.js';
import { IncidentsService } from './incidents.service.js';

@Controller('api/v1/incidents')
@ApiTags('Incidents')
export class IncidentsController {
  constructor(
    private readonly incidents: IncidentsService,
    private readonly attachments: IncidentAttachmentsService,
    private readonly uploads: UploadsService,
  ) {}

  @Get()
  @Permit('read')
  @ApiOperation({ summary: 'Incidents, filtered and sorted' })
  @ApiPage(IncidentAnswer)
  list(@Query() query: IncidentQuery, @CurrentCaller() caller: Caller): Promise<Page<IncidentAnswer>> {
    return this.incidents.list(query, caller);
  }

  @Get('summary')
  @Permit('read')
  @ApiOperation({ summary: 'How many incidents pass the filters, and how many of them need attention' })
  @ApiOkResponse({ type: IncidentCounts })
  summary(@Query() query: IncidentFilterQuery, @CurrentCaller() caller: Caller): Promise<IncidentCounts> {
    return this.incidents.count(query, caller);
  }

  @Get(':id')
  @Permit('read')
  @ApiOperation({ summary: 'One incident' })
  @ApiOkResponse({ type: IncidentAnswer })
  one(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<IncidentAnswer> {
    return this.incidents.get(id, caller);
  }

  @Get(':id/runs')
  @Permit('read')
  @ApiOperation({ summary: 'Every run of breaches at its place, oldest first' })
  @ApiPage(BreachRunAnswer)
  runs(
    @Param('id') id: string,
    @Query() page: PageQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<BreachRunAnswer>> {
    return this.incidents.runs(id, page, caller);
  }

  @Post(':id/attachments')
  @Permit('read')
  @ApiOperation({ summary: 'Attach a file, if you may act on the incident or have reviewed it' })
  @ApiFileBody()
  @ApiCreatedResponse({ type: AttachmentAnswer })
  async attach(
    @Param('id') id: string,
    @Req() request: Request,
    @CurrentCaller() caller: Caller,
  ): Promise<AttachmentAnswer> {
    await this.attachments.checkRoom(id, caller);
    return this.uploads.use(request, (file) => this.attachments.add(id, file, caller));
  }

  @Get(':id/attachments')
  @Permit('read')
  @ApiOperation({ summary: 'Its attachments, oldest first' })
  @ApiPage(AttachmentAnswer)
  attachmentsOf(
    @Param('id') id: string,
    @Query() page: PageQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<AttachmentAnswer>> {
    return this.attachments.list(id, page, caller);
  }

  @Get(':id/attachments/:attachmentId')
  @Permit('read')
  @ApiOperation({ summary: 'Download an attachment' })
  async attachment(
    @Param('id') id: string,
    @Param('attachmentId') attachmentId: string,
    @CurrentCaller() caller: Caller,
  ): Promise<StreamableFile> {
    const { name, content } = await this.attachments.read(id, attachmentId, caller);
    return download(name, content);
  }
}
