import { Controller, Get, Param, Post, Query, Req, Res, UseGuards } from '@nestjs/common';
import { ApiCreatedResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiFileBody, UploadsService } from 'countersign/files/internal';
import {
  acceptedJob,
  ApiPage,
  ApiRespondAsync,
  type Page,
  prefersAsync,
} from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Request, Response } from 'express';
import { FactLoadsService } from './fact-loads.service.js';
import { LoadHistoryService } from './load-history.service.js';
import { LoadJobsService } from './load-jobs.service.js';
import { LoadAnswer, LoadListQuery, LoadQuery } from './load.dto.js';
import { StoreAccessGuard } from './store-access.guard.js';

@ApiTags('Loads')
@Permit('load')
@UseGuards(StoreAccessGuard)
@Controller('api/v1/servers/:server/stores/:store/loads')
export class LoadsController {
  constructor(
    private readonly loads: FactLoadsService,
    private readonly jobs: LoadJobsService,
    private readonly history: LoadHistoryService,
    private readonly uploads: UploadsService,
  ) {}

  @Post()
  @ApiOperation({ summary: 'Load a file of facts, all or nothing' })
  @ApiFileBody()
  @ApiCreatedResponse({ type: LoadAnswer })
  @ApiRespondAsync()
  load(
    @Param('server') server: string,
    @Param('store') store: string,
    @Query() { asOfDate, mode, feed, expectRows, expectTotal, ...options }: LoadQuery,
    @CurrentCaller() caller: Caller,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<object> {
    const order = { server, store, mode, asOfDate, feed, expectRows, expectTotal, options };
    this.loads.targetOf(order);
    return this.uploads.use<object>(request, async (file) =>
      prefersAsync(request)
        ? acceptedJob(response, await this.jobs.enqueue(order, file, caller))
        : this.loads.load({ ...order, file }, caller),
    );
  }

  @Get()
  @ApiOperation({ summary: "List a store's loads, newest first" })
  @ApiPage(LoadAnswer)
  list(
    @Param('server') server: string,
    @Param('store') store: string,
    @Query() query: LoadListQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<LoadAnswer>> {
    return this.history.list(server, store, query, caller);
  }
}
