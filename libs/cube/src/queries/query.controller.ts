import { Body, Controller, HttpCode, Param, Post, Res, type StreamableFile } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, InvalidProblem, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Response } from 'express';
import { Captions } from '../captions/captions.js';
import type { Format } from '../captions/formatters.js';
import { pageWithin } from '../discovery/page-within.js';
import { CubeMeasures } from '../measures/cube-measures.js';
import { MemberSearch } from '../members/member-search.js';
import { resolveMeasure } from '../model/build-measures.js';
import { Catalogue } from '../model/catalogue.js';
import type { Cube } from '../model/model.js';
import { resolveLevel } from '../model/resolve-names.js';
import { type Scope, scopeOfMembers } from '../scopes/index.js';
import { CubeQueries } from './cube-queries.js';
import type { FactFilter } from './cube-query.js';
import { DrillThrough } from './drill-through.js';
import { queryAnswer } from './query-answer.js';
import {
  DrillThroughAnswer,
  DrillThroughRequest,
  type FactsRequest,
  MemberAnswer,
  MemberRequest,
  QueryAnswer,
  QueryRequest,
} from './query-messages.js';
import { whenAbandoned } from './when-abandoned.js';

@ApiTags('Cubes')
@Permit('read')
@Controller('api/v1/servers/:server/cubes/:cube')
export class QueryController {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueries,
    private readonly measures: CubeMeasures,
    private readonly captions: Captions,
    private readonly search: MemberSearch,
    private readonly drill: DrillThrough,
  ) {}

  @Post('query')
  @HttpCode(200)
  @ApiOperation({ summary: 'Aggregate measures by levels' })
  @ApiOkResponse({ type: QueryAnswer })
  async query(
    @Param('server') server: string,
    @Param('cube') cube: string,
    @Body() request: QueryRequest,
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) response: Response,
  ): Promise<QueryAnswer | StreamableFile> {
    const { levels = [], measures, formatted } = request;
    refuseSharedName(levels, measures);
    const query = {
      ...request,
      ...filterOf(cube, request, response),
      server,
      ordered: true,
      interactive: true,
    };
    const snapshot = await this.queries.snapshot(query, caller);
    const cells = await snapshot.cells(query);
    const formats = formatted ? await this.formatsOf(this.catalogue.cube(server, cube), request) : undefined;
    return queryAnswer(cells, levels, measures, {
      formats,
      unsignedFacts: await snapshot.unsignedFacts(query),
    });
  }

  @Post('members')
  @HttpCode(200)
  @ApiOperation({ summary: "List or search a level's members, on every date unless one is named" })
  @ApiPage(MemberAnswer)
  async members(
    @Param('server') server: string,
    @Param('cube') cube: string,
    @Body() request: MemberRequest,
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Page<MemberAnswer>> {
    const level = resolveLevel(this.catalogue.cube(server, cube), request.level);
    const filter = filterOf(cube, request, response);
    const snapshot = await this.queries.snapshot({ ...request, server }, caller);
    return pageWithin(await this.search.find(snapshot, level, filter, request.search), request);
  }

  @Post('drill-through')
  @HttpCode(200)
  @ApiOperation({ summary: 'List the facts behind a cell' })
  @ApiOkResponse({ type: DrillThroughAnswer })
  async drillThrough(
    @Param('server') server: string,
    @Param('cube') cube: string,
    @Body() request: DrillThroughRequest,
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) response: Response,
  ): Promise<DrillThroughAnswer> {
    const query = { ...filterOf(cube, request, response), fields: request.fields, limit: request.limit };
    const snapshot = await this.queries.snapshot({ ...request, server }, caller);
    return this.drill.run(snapshot, this.catalogue.cube(server, cube), query);
  }

  private async formatsOf(cube: Cube, { levels = [], measures }: QueryRequest): Promise<Format[]> {
    const known = await this.measures.of(cube);
    return [
      ...levels.map((name) => this.captions.ofMembers(resolveLevel(cube, name))),
      ...measures.map((name) => this.captions.ofValues(resolveMeasure(known, name))),
    ];
  }
}

function filterOf(cube: string, { asOfDate, scope, members }: FactsRequest, response: Response): FactFilter {
  return { cube, asOfDate, scope, anyOf: members && [[placeOf(members)]], signal: whenAbandoned(response) };
}

function placeOf(members: Record<string, unknown>): Scope {
  const wrong = Object.keys(members).find((level) => typeof members[level] !== 'string');
  if (wrong === undefined) return scopeOfMembers(members as Record<string, string>);
  throw new InvalidProblem({
    fieldName: 'members',
    reason: `The member of "${wrong}" is not text.`,
    action: 'Give each member as queries give it, or use a scope for several.',
  });
}

function refuseSharedName(levels: readonly string[], measures: readonly string[]): void {
  const shared = levels.find((level) => measures.includes(level));
  if (shared === undefined) return;
  throw new InvalidProblem({
    fieldName: 'levels',
    reason: `"${shared}" is asked for both as a level and as a measure, and a row can hold only one of them.`,
    action: 'Name the level with its hierarchy, as Level@Hierarchy.',
  });
}
