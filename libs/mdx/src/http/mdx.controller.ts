import { Readable } from 'node:stream';
import { Body, Controller, Get, HttpCode, Post, Res, StreamableFile, UseFilters } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { whenAbandoned } from 'countersign/cube/internal';
import { VERSION } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit, Public } from 'countersign/security/internal';
import type { Response } from 'express';
import { MdxSettings } from '../mdx-settings.js';
import { MdxQueriesService } from '../queries/mdx-queries.service.js';
import { readQueryContext } from '../queries/query-context.js';
import { cellsetJson } from './cellset-json.js';
import { drillthroughJson } from './drillthrough-json.js';
import { ErrorChainFilter } from './error-chain.filter.js';
import { MdxDiscoveryService } from './mdx-discovery.service.js';
import { MdxRequest } from './mdx.dto.js';

const API = 'activeviam/pivot';
const PATH = `${API}/rest/v9`;
const ANY_OBJECT = { type: 'object', additionalProperties: true } as const;

@ApiTags('MDX')
@Controller()
@UseFilters(ErrorChainFilter)
export class MdxController {
  constructor(
    private readonly queries: MdxQueriesService,
    private readonly discovery: MdxDiscoveryService,
    private readonly settings: MdxSettings,
  ) {}

  @Post(`${PATH}/cube/query/mdx`)
  @HttpCode(200)
  @Permit('read')
  @ApiOperation({ summary: 'Run an MDX SELECT or DRILLTHROUGH' })
  @ApiOkResponse({
    description:
      '`{cube, axes, cells}`, or `{headers, truncated, rows}`. The view `approved` adds `unsignedFacts`.',
    schema: ANY_OBJECT,
  })
  async query(
    @Body() { mdx, context }: MdxRequest,
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) response: Response,
  ): Promise<StreamableFile> {
    const signal = whenAbandoned(response);
    const query = this.queries.prepare(mdx, readQueryContext(context));
    const snapshot = await this.queries.snapshot(query, caller);
    const json = query.drillthrough
      ? await drillthroughJson(snapshot, {
          ...query.drillthrough,
          filter: await this.queries.factFilter(query, snapshot, signal),
          bound: this.settings.maxDrillthroughRows,
        })
      : cellsetJson(await this.queries.cellset(query, snapshot, signal));
    return new StreamableFile(Readable.from(json), { type: 'application/json; charset=utf-8' });
  }

  @Get(`${PATH}/cube/discovery`)
  @Permit('read')
  @ApiOperation({ summary: 'Describe every cube for MDX clients' })
  @ApiOkResponse({ description: '`{catalogs, contextValues}`.', schema: ANY_OBJECT })
  discover(@CurrentCaller() caller: Caller): Promise<object> {
    return this.discovery.describe(caller);
  }

  @Get('versions/rest')
  @Public()
  @ApiOperation({ summary: 'List the path of the MDX routes' })
  @ApiOkResponse({ schema: ANY_OBJECT })
  versions(): object {
    return {
      version: 1,
      serverVersion: VERSION,
      apis: { [API]: { versions: [{ id: '9', restPath: `/${PATH}` }] } },
    };
  }
}
