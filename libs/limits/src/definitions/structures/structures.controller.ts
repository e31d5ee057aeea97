import { Body, Controller, Delete, Get, HttpCode, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { answerWithWarnings, ApiPage, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { StructureListQuery } from '../inventory/structure-query.dto.js';
import type { ShownStructure } from '../inventory/visible-structures.repository.js';
import { LimitStructuresService } from './limit-structures.service.js';
import {
  CreateStructureRequest,
  EditStructureRequest,
  StructureAnswer,
  WorkflowTypesAnswer,
} from './structure.dto.js';

@Controller('api/v1/limit-structures')
@ApiTags('Limits')
export class StructuresController {
  constructor(private readonly structures: LimitStructuresService) {}

  @Get()
  @Permit('read')
  @ApiOperation({ summary: 'The structures that you may see, by ID' })
  @ApiPage(StructureAnswer)
  list(@Query() query: StructureListQuery, @CurrentCaller() caller: Caller): Promise<Page<ShownStructure>> {
    return this.structures.list(query, caller);
  }

  @Get('workflow-types')
  @Permit('read')
  @ApiOperation({ summary: 'The workflows that a structure can have' })
  @ApiOkResponse({ type: WorkflowTypesAnswer })
  workflowTypes(@CurrentCaller() caller: Caller): WorkflowTypesAnswer {
    return this.structures.workflowTypes(caller);
  }

  @Get(':id')
  @Permit('read')
  @ApiOperation({ summary: 'One structure' })
  @ApiOkResponse({ type: StructureAnswer })
  get(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<ShownStructure> {
    return this.structures.get(id, caller);
  }

  @Post()
  @Permit('manage')
  @ApiOperation({ summary: 'Create a structure' })
  @ApiCreatedResponse({ type: answerWithWarnings(StructureAnswer) })
  create(@Body() request: CreateStructureRequest, @CurrentCaller() caller: Caller): Promise<ShownStructure> {
    return this.structures.create(request, caller);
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
    return this.structures.edit(id, request, caller);
  }

  @Delete(':id')
  @Permit('manage')
  @ApiOperation({ summary: 'Delete a structure that has no live limits' })
  @ApiOkResponse({ type: StructureAnswer })
  delete(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<ShownStructure> {
    return this.structures.delete(id, caller);
  }

  @Post(':id/expire')
  @HttpCode(200)
  @Permit('manage')
  @ApiOperation({ summary: 'Retire a structure that has no live limits' })
  @ApiOkResponse({ type: StructureAnswer })
  expire(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<ShownStructure> {
    return this.structures.expire(id, caller);
  }
}
