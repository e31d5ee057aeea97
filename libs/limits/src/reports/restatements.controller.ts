import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { Restatement, RestatementQuery } from './restatement.dto.js';
import { RestatementsService } from './restatements.service.js';

@Controller('api/v1/limits/:id')
@ApiTags('Limits')
export class RestatementsController {
  constructor(private readonly restatements: RestatementsService) {}

  @Get('restatement')
  @Permit('read')
  @ApiOperation({ summary: 'The past results that approving the proposal would change' })
  @ApiOkResponse({ type: Restatement })
  get(
    @Param('id') id: string,
    @Query() query: RestatementQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Restatement> {
    return this.restatements.of(id, query, caller);
  }
}
