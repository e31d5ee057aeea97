import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { CoverageService } from './coverage.service.js';
import { CoverageAnswer, CoverageQuery, ExplainQuery, Explanation } from './explain.dto.js';
import { ExplainService } from './explain.service.js';

@Controller('api/v1/limit-structures/:id')
@ApiTags('Evaluation')
@Permit('read')
export class ExplainController {
  constructor(
    private readonly explainer: ExplainService,
    private readonly coverage: CoverageService,
  ) {}

  @Get('explain')
  @ApiOperation({
    summary: "Why a place's limit governs, its largest contributors, what changed, and its history",
  })
  @ApiOkResponse({ type: Explanation })
  explain(
    @Param('id') id: string,
    @Query() query: ExplainQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Explanation> {
    return this.explainer.explain(id, query, caller);
  }

  @Get('coverage')
  @ApiOperation({ summary: 'The places that have facts and no limit' })
  @ApiOkResponse({ type: CoverageAnswer })
  uncovered(
    @Param('id') id: string,
    @Query() query: CoverageQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<CoverageAnswer> {
    return this.coverage.of(id, query, caller);
  }
}
