import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { answerWithWarnings, ApiPage, type Page, PageQuery } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { ShownLimit } from '../checks/limit-views.service.js';
import { LimitCounts, LimitFilter, LimitListQuery } from '../inventory/limit-query.dto.js';
import type { LimitVersion } from '../versions/visible-versions.repository.js';
import { LimitHistoryService } from './limit-history.service.js';
import {
  CreateLimitRequest,
  EditLimitRequest,
  EndingDate,
  LimitAnswer,
  LimitVersionAnswer,
} from './limit.dto.js';
import { LimitsService } from './limits.service.js';

@Controller('api/v1/limits')
@ApiTags('Limits')
export class LimitsController {
  constructor(
    private readonly limits: LimitsService,
    private readonly history: LimitHistoryService,
  ) {}

  @Get()
  @Permit('read')
  @ApiOperation({ summary: 'The limits that you may see' })
  @ApiPage(LimitAnswer)
  list(@Query() query: LimitListQuery, @CurrentCaller() caller: Caller): Promise<Page<ShownLimit>> {
    return this.limits.list(query, caller);
  }

  @Get('summary')
  @Permit('read')
  @ApiOperation({ summary: 'How many limits you may see' })
  @ApiOkResponse({ type: LimitCounts })
  count(@Query() filter: LimitFilter, @CurrentCaller() caller: Caller): Promise<LimitCounts> {
    return this.limits.count(filter, caller);
  }

  @Get(':id')
  @Permit('read')
  @ApiOperation({ summary: 'One limit, with any change that awaits approval' })
  @ApiOkResponse({ type: LimitAnswer })
  get(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<ShownLimit> {
    return this.limits.get(id, caller);
  }

  @Get(':id/versions')
  @Permit('read')
  @ApiOperation({ summary: 'Each approved change with its effective date, oldest first' })
  @ApiPage(LimitVersionAnswer)
  versions(
    @Param('id') id: string,
    @Query() page: PageQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<LimitVersion>> {
    return this.history.versions(id, page, caller);
  }

  @Post()
  @Permit('work')
  @ApiOperation({ summary: 'Propose a limit' })
  @ApiCreatedResponse({ type: answerWithWarnings(LimitAnswer) })
  create(@Body() request: CreateLimitRequest, @CurrentCaller() caller: Caller): Promise<ShownLimit> {
    return this.limits.create(request, caller);
  }

  @Patch(':id')
  @Permit('work')
  @ApiOperation({ summary: 'Propose a change to a limit' })
  @ApiOkResponse({ type: answerWithWarnings(LimitAnswer) })
  edit(
    @Param('id') id: string,
    @Body() request: EditLimitRequest,
    @CurrentCaller() caller: Caller,
  ): Promise<ShownLimit> {
    return this.limits.edit(id, request, caller);
  }

  @Delete(':id')
  @Permit('work')
  @ApiOperation({ summary: 'Propose to delete a limit: the same as the action DELETE' })
  @ApiOkResponse({ type: answerWithWarnings(LimitAnswer) })
  delete(
    @Param('id') id: string,
    @Query() query: EndingDate,
    @CurrentCaller() caller: Caller,
  ): Promise<ShownLimit> {
    return this.limits.delete(id, caller, query);
  }
}
