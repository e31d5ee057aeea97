import { Body, Controller, Delete, Get, Param, Post, Put, UseFilters } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { z } from 'zod';
import { readShape } from '../orders/json-shapes.js';
import { Order, TemplateOrder } from '../orders/order.js';
import { TemplatesService } from '../templates/templates.service.js';
import { EnvelopeFilter } from './envelope.filter.js';
import { Enveloped, listOf, NOTHING, ORDERS_PATH, success, type Success, TASK } from './envelope.js';
import { ExtractionTasksService } from './extraction-tasks.service.js';
import { OrderSubmissionsService } from './order-submissions.service.js';
import { isFinished } from './task-status.js';
import type { ExtractionTask } from './task.dto.js';

const TaskIds = z.array(z.string().max(100)).max(1000);
const IDS = listOf({ type: 'string' });

@ApiTags('Extraction')
@Controller(ORDERS_PATH)
@UseFilters(EnvelopeFilter)
export class OrdersController {
  constructor(
    private readonly submissions: OrderSubmissionsService,
    private readonly tasks: ExtractionTasksService,
    private readonly templates: TemplatesService,
  ) {}

  @Post('submitOrders')
  @Permit('work')
  @Enveloped('Submit one order or several', IDS, z.union([Order, z.array(Order)]))
  async submitOrders(@Body() body: unknown, @CurrentCaller() caller: Caller): Promise<Success<string[]>> {
    return success(await this.submissions.submit(body, caller));
  }

  @Post('submitTemplateOrders')
  @Permit('work')
  @Enveloped(
    'Submit templates with values for their placeholders',
    IDS,
    z.union([TemplateOrder, z.array(TemplateOrder)]),
  )
  async submitTemplateOrders(
    @Body() body: unknown,
    @CurrentCaller() caller: Caller,
  ): Promise<Success<string[]>> {
    return success(await this.submissions.submitTemplates(body, caller));
  }

  @Put('addTemplateOrder/:name')
  @Permit('administer')
  @Enveloped('Add or replace a template', NOTHING, Order)
  async putTemplateOrder(
    @Param('name') name: string,
    @Body() body: unknown,
    @CurrentCaller() caller: Caller,
  ): Promise<Success<null>> {
    await this.templates.put(name, body, caller);
    return success(null);
  }

  @Post('addTemplateOrder/:name')
  @Permit('administer')
  @Enveloped('Add or replace a template', NOTHING, Order)
  addTemplateOrder(
    @Param('name') name: string,
    @Body() body: unknown,
    @CurrentCaller() caller: Caller,
  ): Promise<Success<null>> {
    return this.putTemplateOrder(name, body, caller);
  }

  @Delete('removeTemplateOrder/:name')
  @Permit('administer')
  @Enveloped('Remove a template', NOTHING)
  async removeTemplateOrder(
    @Param('name') name: string,
    @CurrentCaller() caller: Caller,
  ): Promise<Success<null>> {
    await this.templates.remove(name, caller);
    return success(null);
  }

  @Get('getTaskStatus/:id')
  @Permit('read')
  @Enveloped("Read a task's status and files", TASK)
  async getTaskStatus(
    @Param('id') id: string,
    @CurrentCaller() caller: Caller,
  ): Promise<Success<ExtractionTask>> {
    return success(await this.tasks.get(id, caller));
  }

  @Get('isTaskCompleted/:id')
  @Permit('read')
  @Enveloped('Tell whether a task has ended, in any way', { type: 'boolean' })
  async isTaskCompleted(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<Success<boolean>> {
    return success(isFinished(await this.tasks.get(id, caller)));
  }

  @Post('cancelTask/:id')
  @Permit('work')
  @Enveloped('Cancel a task', TASK)
  async cancelTask(
    @Param('id') id: string,
    @CurrentCaller() caller: Caller,
  ): Promise<Success<ExtractionTask | undefined>> {
    return success((await this.tasks.cancel([id], caller))[0]);
  }

  @Post('getTaskListStatus')
  @Permit('read')
  @Enveloped('Read the status of several tasks', listOf(TASK), TaskIds)
  async getTaskListStatus(
    @Body() body: unknown,
    @CurrentCaller() caller: Caller,
  ): Promise<Success<ExtractionTask[]>> {
    return success(await this.tasks.getAll(readShape(TaskIds, body), caller));
  }

  @Post('isTaskListCompleted')
  @Permit('read')
  @Enveloped('Tell whether all of several tasks have ended', { type: 'boolean' }, TaskIds)
  async isTaskListCompleted(
    @Body() body: unknown,
    @CurrentCaller() caller: Caller,
  ): Promise<Success<boolean>> {
    return success((await this.tasks.getAll(readShape(TaskIds, body), caller)).every(isFinished));
  }

  @Post('cancelTaskList')
  @Permit('work')
  @Enveloped('Cancel several tasks', listOf(TASK), TaskIds)
  async cancelTaskList(
    @Body() body: unknown,
    @CurrentCaller() caller: Caller,
  ): Promise<Success<ExtractionTask[]>> {
    return success(await this.tasks.cancel(readShape(TaskIds, body), caller));
  }

  @Post('clearOldCompletedTasks')
  @Permit('work')
  @Enveloped('Remove the tasks and files that are past their retention', { type: 'integer' })
  async clearOldCompletedTasks(@CurrentCaller() caller: Caller): Promise<Success<number>> {
    return success(await this.tasks.clearOld(caller));
  }
}
