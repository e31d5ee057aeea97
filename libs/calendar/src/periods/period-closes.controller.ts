import { Body, Controller, Get, Param, Post, Query, UseGuards } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page, PageQuery } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { workflowRoutes } from 'countersign/workflow/internal';
import { PeriodCloseAnswersService } from './period-close-answers.service.js';
import { PeriodClose, PeriodCloseDetail, PeriodCloseRequest } from './period-close.dto.js';
import { PERIOD_CLOSE } from './period-close.entity.js';
import { PeriodClosesService } from './period-closes.service.js';
import { UnrestrictedGuard } from './unrestricted.guard.js';

const PATH = 'api/v1/period-closes';
const TAG = 'Period closes';

@Controller(PATH)
@ApiTags(TAG)
export class PeriodClosesController {
  constructor(
    private readonly closes: PeriodClosesService,
    private readonly answers: PeriodCloseAnswersService,
  ) {}

  @Post()
  @Permit('work')
  @UseGuards(UnrestrictedGuard)
  @ApiOperation({ summary: 'Propose to close every date up to one' })
  @ApiCreatedResponse({ type: PeriodCloseDetail })
  propose(@Body() request: PeriodCloseRequest, @CurrentCaller() caller: Caller): Promise<PeriodCloseDetail> {
    return this.closes.propose(request, caller);
  }

  @Get()
  @Permit('read')
  @ApiOperation({ summary: 'List period closes, newest first' })
  @ApiPage(PeriodClose)
  list(@Query() query: PageQuery, @CurrentCaller() caller: Caller): Promise<Page<PeriodClose>> {
    return this.answers.list(query, caller);
  }

  @Get(':id')
  @Permit('read')
  @ApiOperation({ summary: 'A period close, with the tasks of its dates that are not signed' })
  @ApiOkResponse({ type: PeriodCloseDetail })
  get(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<PeriodCloseDetail> {
    return this.answers.get(id, caller);
  }
}

export const PeriodCloseWorkflowController = workflowRoutes({
  path: PATH,
  subjectType: PERIOD_CLOSE,
  answer: PeriodCloseDetail,
  tag: TAG,
});
UseGuards(UnrestrictedGuard)(PeriodCloseWorkflowController);
