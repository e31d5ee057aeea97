import { Body, Controller, Delete, Get, Param, Patch, Post, Query, Req } from '@nestjs/common';
import { ApiBody, ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import {
  Adjustment,
  AdjustmentChange,
  AdjustmentDeletion,
  AdjustmentQuery,
  AdjustmentRequest,
} from 'countersign/adjustments/internal';
import { ApiFileBody, ReadingOptions, UploadsService } from 'countersign/files/internal';
import { ApiPage, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Request } from 'express';
import { TaskAdjustmentsService } from './task-adjustments.service.js';

@Controller('api/v1/sign-off/tasks/:taskId/adjustments')
@ApiTags('Sign-off')
export class TaskAdjustmentsController {
  constructor(
    private readonly adjustments: TaskAdjustmentsService,
    private readonly uploads: UploadsService,
  ) {}

  @Post()
  @Permit('work')
  @ApiOperation({ summary: 'Adjust a task; an array is all or nothing, and is answered by an array' })
  @ApiBody({ type: AdjustmentRequest })
  @ApiCreatedResponse({ type: Adjustment })
  async create(
    @Param('taskId') taskId: string,
    @Body() body: unknown,
    @CurrentCaller() caller: Caller,
  ): Promise<Adjustment | Adjustment[]> {
    const requests = (Array.isArray(body) ? body : [body]) as AdjustmentRequest[];
    const created = await this.adjustments.create(taskId, requests, caller);
    return Array.isArray(body) ? created : (created[0] as Adjustment);
  }

  @Post('import')
  @Permit('work')
  @ApiOperation({ summary: 'Upload a file of adjustments, all or nothing' })
  @ApiFileBody()
  @ApiCreatedResponse({ type: [Adjustment] })
  import(
    @Param('taskId') taskId: string,
    @Req() request: Request,
    @Query() options: ReadingOptions,
    @CurrentCaller() caller: Caller,
  ): Promise<Adjustment[]> {
    return this.uploads.use(request, (file) => this.adjustments.import(taskId, file, options, caller));
  }

  @Get()
  @Permit('read')
  @ApiOperation({ summary: "A task's adjustments, in the order in which they apply" })
  @ApiPage(Adjustment)
  list(
    @Param('taskId') taskId: string,
    @Query() query: AdjustmentQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<Adjustment>> {
    return this.adjustments.list(taskId, query, caller);
  }

  @Get(':id')
  @Permit('read')
  @ApiOperation({ summary: 'One adjustment' })
  @ApiOkResponse({ type: Adjustment })
  get(
    @Param('taskId') taskId: string,
    @Param('id') id: string,
    @CurrentCaller() caller: Caller,
  ): Promise<Adjustment> {
    return this.adjustments.get(taskId, id, caller);
  }

  @Patch(':id')
  @Permit('work')
  @ApiOperation({ summary: 'Change an adjustment, and compute the later ones again' })
  @ApiOkResponse({ type: Adjustment })
  update(
    @Param('taskId') taskId: string,
    @Param('id') id: string,
    @Body() change: AdjustmentChange,
    @CurrentCaller() caller: Caller,
  ): Promise<Adjustment> {
    return this.adjustments.update(taskId, id, change, caller);
  }

  @Delete(':id')
  @Permit('work')
  @ApiOperation({ summary: 'Delete an adjustment, and compute the later ones again' })
  @ApiOkResponse({ type: Adjustment })
  delete(
    @Param('taskId') taskId: string,
    @Param('id') id: string,
    @Query() { version }: AdjustmentDeletion,
    @CurrentCaller() caller: Caller,
  ): Promise<Adjustment> {
    return this.adjustments.delete(taskId, id, caller, version);
  }
}
