import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { Delegation, DelegationOptions, DelegationQuery, DelegationRequest } from './delegation.dto.js';
import { DelegationsService } from './delegations.service.js';

/** It needs no more than a workflow's own routes do, because a member of a group may hold no other role. */
@Controller('api/v1/delegations')
@ApiTags('Workflow')
@Permit('read')
export class DelegationsController {
  constructor(private readonly delegations: DelegationsService) {}

  @Post()
  @ApiOperation({ summary: 'Lend your workflow groups to another person for some days' })
  @ApiCreatedResponse({ type: Delegation })
  create(@Body() request: DelegationRequest, @CurrentCaller() caller: Caller): Promise<Delegation> {
    return this.delegations.create(request, caller);
  }

  @Get()
  @ApiOperation({ summary: 'The delegations that you gave or received; all of them for an auditor' })
  @ApiPage(Delegation)
  list(@Query() query: DelegationQuery, @CurrentCaller() caller: Caller): Promise<Page<Delegation>> {
    return this.delegations.list(query, caller);
  }

  @Get('options')
  @ApiOperation({ summary: "The groups that you can lend, and today's date" })
  @ApiOkResponse({ type: DelegationOptions })
  options(@CurrentCaller() caller: Caller): Promise<DelegationOptions> {
    return this.delegations.options(caller);
  }

  @Delete(':id')
  @ApiOperation({ summary: 'End a delegation now' })
  @ApiOkResponse({ type: Delegation })
  end(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<Delegation> {
    return this.delegations.end(id, caller);
  }
}
