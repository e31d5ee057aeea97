import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page } from 'countersign/platform';
import { type Caller, CurrentCaller, Permit } from 'countersign/security';
import { ApprovalQueue } from '../approvals/approval-queue.js';
import { LimitCommands } from './limit-commands.js';
import { LimitQueries } from './limit-queries.js';
import {
  CreateLimitRequest,
  EditLimitRequest,
  LimitAnswer,
  LimitCounts,
  LimitFilter,
  LimitListQuery,
} from './limit-requests.js';
import type { Limit } from './limit.js';

@Controller('api/v1/limits')
@ApiTags('Limits')
export class LimitsController {
  constructor(
    private readonly queries: LimitQueries,
    private readonly commands: LimitCommands,
    private readonly approvals: ApprovalQueue,
  ) {}

  @Get()
  @Permit('read')
  @ApiOperation({ summary: 'The limits that you may see' })
  @ApiPage(LimitAnswer)
  list(@Query() query: LimitListQuery, @CurrentCaller() caller: Caller): Promise<Page<Limit>> {
    return query.waitingForMe ? this.approvals.list(query, caller) : this.queries.list(query, caller);
  }

  @Get('summary')
  @Permit('read')
  @ApiOperation({ summary: 'How many limits you may see' })
  @ApiOkResponse({ type: LimitCounts })
  count(@Query() filter: LimitFilter, @CurrentCaller() caller: Caller): Promise<LimitCounts> {
    return this.queries.count(filter, caller);
  }

  @Get(':id')
  @Permit('read')
  @ApiOperation({ summary: 'One limit, with any change that awaits approval' })
  @ApiOkResponse({ type: LimitAnswer })
  get(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<Limit> {
    return this.queries.get(id, caller);
  }

  @Post()
  @Permit('work')
  @ApiOperation({ summary: 'Propose a limit' })
  @ApiCreatedResponse({ type: LimitAnswer })
  create(@Body() request: CreateLimitRequest, @CurrentCaller() caller: Caller): Promise<Limit> {
    return this.commands.create(request, caller);
  }

  @Patch(':id')
  @Permit('work')
  @ApiOperation({ summary: 'Propose a change to a limit' })
  @ApiOkResponse({ type: LimitAnswer })
  edit(
    @Param('id') id: string,
    @Body() request: EditLimitRequest,
    @CurrentCaller() caller: Caller,
  ): Promise<Limit> {
    return this.commands.edit(id, request, caller);
  }

  @Delete(':id')
  @Permit('work')
  @ApiOperation({ summary: 'Propose to delete a limit: the same as the action DELETE' })
  @ApiOkResponse({ type: LimitAnswer })
  delete(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<Limit> {
    return this.commands.delete(id, caller);
  }
}
