import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { answerWithWarnings, ApiPage, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { ApprovalQueue } from '../approvals/approval-queue.js';
import { LimitViews, type ShownLimit } from '../remarks/limit-views.js';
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

@Controller('api/v1/limits')
@ApiTags('Limits')
export class LimitsController {
  constructor(
    private readonly queries: LimitQueries,
    private readonly commands: LimitCommands,
    private readonly approvals: ApprovalQueue,
    private readonly views: LimitViews,
  ) {}

  @Get()
  @Permit('read')
  @ApiOperation({ summary: 'The limits that you may see' })
  @ApiPage(LimitAnswer)
  async list(@Query() query: LimitListQuery, @CurrentCaller() caller: Caller): Promise<Page<ShownLimit>> {
    const { items, next } = await (query.waitingForMe ? this.approvals : this.queries).list(query, caller);
    return { items: await this.views.of(items, caller), next };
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
  async get(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<ShownLimit> {
    return this.views.one(await this.queries.get(id, caller), caller);
  }

  @Post()
  @Permit('work')
  @ApiOperation({ summary: 'Propose a limit' })
  @ApiCreatedResponse({ type: answerWithWarnings(LimitAnswer) })
  create(@Body() request: CreateLimitRequest, @CurrentCaller() caller: Caller): Promise<ShownLimit> {
    return this.commands.create(request, caller);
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
    return this.commands.edit(id, request, caller);
  }

  @Delete(':id')
  @Permit('work')
  @ApiOperation({ summary: 'Propose to delete a limit: the same as the action DELETE' })
  @ApiOkResponse({ type: answerWithWarnings(LimitAnswer) })
  delete(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<ShownLimit> {
    return this.commands.delete(id, caller);
  }
}
