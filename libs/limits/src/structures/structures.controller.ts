import { Body, Controller, Delete, Get, HttpCode, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { answerWithWarnings, ApiPage, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { LimitsSettings } from '../limits-settings.js';
import { StructureCommands } from './structure-commands.js';
import { type ShownStructure, StructureQueries } from './structure-queries.js';
import {
  CreateStructureRequest,
  EditStructureRequest,
  StructureAnswer,
  StructureListQuery,
  WorkflowTypesAnswer,
} from './structure-requests.js';
import { workflowTypesFor } from './workflow-types.js';

@Controller('api/v1/limit-structures')
@ApiTags('Limits')
export class StructuresController {
  constructor(
    private readonly queries: StructureQueries,
    private readonly commands: StructureCommands,
    private readonly settings: LimitsSettings,
  ) {}

  @Get()
  @Permit('read')
  @ApiOperation({ summary: 'The structures that you may see, by ID' })
  @ApiPage(StructureAnswer)
  list(@Query() query: StructureListQuery, @CurrentCaller() caller: Caller): Promise<Page<ShownStructure>> {
    return this.queries.list(query, caller);
  }

  @Get('workflow-types')
  @Permit('read')
  @ApiOperation({ summary: 'The workflows that a structure can have' })
  @ApiOkResponse({ type: WorkflowTypesAnswer })
  workflowTypes(): WorkflowTypesAnswer {
    return {
      workflowTypes: workflowTypesFor('limit', this.settings.workflowTypes),
      exceptionWorkflows: workflowTypesFor('incident', this.settings.workflowTypes),
    };
  }

  @Get(':id')
  @Permit('read')
  @ApiOperation({ summary: 'One structure' })
  @ApiOkResponse({ type: StructureAnswer })
  get(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<ShownStructure> {
    return this.queries.get(id, caller);
  }

  @Post()
  @Permit('manage')
  @ApiOperation({ summary: 'Create a structure' })
  @ApiCreatedResponse({ type: answerWithWarnings(StructureAnswer) })
  create(@Body() request: CreateStructureRequest, @CurrentCaller() caller: Caller): Promise<ShownStructure> {
    return this.commands.create(request, caller);
  }

  @Patch(':id')
  @Permit('manage')
  @ApiOperation({ summary: 'Change a structure' })
  @ApiOkResponse({ type: answerWithWarnings(StructureAnswer) })
  edit(
    @Param('id') id: string,
    @Body() request: EditStructureRequest,
    @CurrentCaller() caller: Caller,
  ): Promise<ShownStructure> {
    return this.commands.edit(id, request, caller);
  }

  @Delete(':id')
  @Permit('manage')
  @ApiOperation({ summary: 'Delete a structure that has no live limits' })
  @ApiOkResponse({ type: StructureAnswer })
  delete(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<ShownStructure> {
    return this.commands.end(id, 'DELETED', caller);
  }

  @Post(':id/expire')
  @HttpCode(200)
  @Permit('manage')
  @ApiOperation({ summary: 'Retire a structure that has no live limits' })
  @ApiOkResponse({ type: StructureAnswer })
  expire(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<ShownStructure> {
    return this.commands.end(id, 'EXPIRED', caller);
  }
}
