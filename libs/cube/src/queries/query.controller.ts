import { Body, Controller, HttpCode, Param, Post, Res, type StreamableFile } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { InvalidProblem } from 'countersign/platform';
import { type Caller, CurrentCaller, Permit } from 'countersign/security';
import type { Response } from 'express';
import { CubeQueries } from './cube-queries.js';
import { queryAnswer } from './query-answer.js';
import { QueryAnswer, QueryRequest } from './query-messages.js';
import { whenAbandoned } from './when-abandoned.js';

@ApiTags('Cubes')
@Controller('api/v1/servers/:server/cubes/:cube')
export class QueryController {
  constructor(private readonly queries: CubeQueries) {}

  @Post('query')
  @HttpCode(200)
  @Permit('read')
  @ApiOperation({ summary: 'Aggregate measures by levels' })
  @ApiOkResponse({ type: QueryAnswer })
  async query(
    @Param('server') server: string,
    @Param('cube') cube: string,
    @Body() request: QueryRequest,
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) response: Response,
  ): Promise<QueryAnswer | StreamableFile> {
    const { levels = [], measures } = request;
    refuseSharedName(levels, measures);
    const query = {
      ...request,
      server,
      cube,
      ordered: true,
      interactive: true,
      signal: whenAbandoned(response),
    };
    return queryAnswer(await this.queries.cells(query, caller), levels, measures);
  }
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
