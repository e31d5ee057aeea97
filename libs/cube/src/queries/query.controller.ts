import { Body, Controller, HttpCode, Param, Post, Res, type StreamableFile } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Response } from 'express';
import { AdHocQueriesService } from './ad-hoc-queries.service.js';
import {
  DrillThroughAnswer,
  DrillThroughRequest,
  MemberAnswer,
  MemberRequest,
  QueryAnswer,
  QueryRequest,
} from './query.dto.js';
import { whenAbandoned } from './when-abandoned.js';

@ApiTags('Cubes')
@Permit('read')
@Controller('api/v1/servers/:server/cubes/:cube')
export class QueryController {
  constructor(private readonly queries: AdHocQueriesService) {}

  @Post('query')
  @HttpCode(200)
  @ApiOperation({ summary: 'Aggregate measures by levels' })
  @ApiOkResponse({ type: QueryAnswer })
  query(
    @Param('server') server: string,
    @Param('cube') cube: string,
    @Body() request: QueryRequest,
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) response: Response,
  ): Promise<QueryAnswer | StreamableFile> {
    return this.queries.cells({ ...request, server, cube, signal: whenAbandoned(response) }, caller);
  }

  @Post('members')
  @HttpCode(200)
  @ApiOperation({ summary: "List or search a level's members, on every date unless one is named" })
  @ApiPage(MemberAnswer)
  members(
    @Param('server') server: string,
    @Param('cube') cube: string,
    @Body() request: MemberRequest,
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Page<MemberAnswer>> {
    return this.queries.members({ ...request, server, cube, signal: whenAbandoned(response) }, caller);
  }

  @Post('drill-through')
  @HttpCode(200)
  @ApiOperation({ summary: 'List the facts behind a cell' })
  @ApiOkResponse({ type: DrillThroughAnswer })
  drillThrough(
    @Param('server') server: string,
    @Param('cube') cube: string,
    @Body() request: DrillThroughRequest,
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) response: Response,
  ): Promise<DrillThroughAnswer> {
    return this.queries.drillThrough({ ...request, server, cube, signal: whenAbandoned(response) }, caller);
  }
}
