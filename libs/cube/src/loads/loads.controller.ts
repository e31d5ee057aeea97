import { Controller, Get, Param, Post, Query, Req, Res } from '@nestjs/common';
import { ApiCreatedResponse, ApiOperation, ApiProperty, ApiTags } from '@nestjs/swagger';
import { ApiFileBody, ReadingOptions, Uploads } from 'countersign/files/internal';
import {
  acceptedJob,
  ApiPage,
  ChoiceField,
  CursorPart,
  DateField,
  type Page,
  pageOf,
  PageQuery,
  prefersAsync,
  readCursor,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Request, Response } from 'express';
import { Catalogue } from '../model/catalogue.js';
import { FactLoads } from './fact-loads.js';
import { LoadJobs } from './load-jobs.js';
import { LOAD_MODES, type LoadMode } from './load-listeners.js';
import { type Load, LoadRecords } from './load-records.js';

class LoadQuery extends ReadingOptions {
  @DateField({ optional: true, description: "The facts' date, if the file has no column for it." })
  asOfDate?: string;

  @ChoiceField(LOAD_MODES, { optional: true })
  mode?: LoadMode;
}

class LoadAnswer implements Load {
  @TextField() id!: string;
  @ChoiceField(LOAD_MODES) mode!: LoadMode;
  @ApiProperty({ type: [String], format: 'date' }) dates!: readonly string[];
  @WholeNumberField() rows!: number;
  @ApiProperty({ type: [String] }) warnings!: readonly string[];
  @TextField() loadedBy!: string;
  @ApiProperty({ type: Date }) loadedAt!: Date;
}

@ApiTags('Loads')
@Permit('administer')
@Controller('api/v1/servers/:server/stores/:store/loads')
export class LoadsController {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly loads: FactLoads,
    private readonly jobs: LoadJobs,
    private readonly records: LoadRecords,
    private readonly uploads: Uploads,
  ) {}

  @Post()
  @ApiOperation({ summary: 'Load a file of facts, all or nothing' })
  @ApiFileBody()
  @ApiCreatedResponse({ type: LoadAnswer })
  load(
    @Param('server') server: string,
    @Param('store') store: string,
    @Query() { asOfDate, mode, ...options }: LoadQuery,
    @CurrentCaller() caller: Caller,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<object> {
    const order = { server, store, mode, asOfDate, options };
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
  async list(
    @Param('server') server: string,
    @Param('store') store: string,
    @Query() { pageSize, cursor }: PageQuery,
  ): Promise<Page<Load>> {
    const [before] = readCursor(cursor, CursorPart.number);
    const loads = await this.records.list(this.catalogue.store(server, store), before, pageSize + 1);
    const { items, next } = pageOf(loads, pageSize, ({ position }) => [position]);
    return { items: items.map(({ position, ...load }) => load), next };
  }
}
