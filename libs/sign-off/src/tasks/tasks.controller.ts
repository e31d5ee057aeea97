import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { TaskReview } from '../review/review.dto.js';
import { TaskAnswer, TaskDetail, TaskQuery } from '../task-core/task.dto.js';
import { SignOffTasksService } from './sign-off-tasks.service.js';

@Controller('api/v1/sign-off/tasks')
@ApiTags('Sign-off')
@Permit('read')
export class SignOffTasksController {
  constructor(private readonly tasks: SignOffTasksService) {}

  @Get()
  @ApiOperation({ summary: 'List tasks, the latest date first' })
  @ApiPage(TaskAnswer)
  list(@Query() query: TaskQuery, @CurrentCaller() caller: Caller): Promise<Page<TaskAnswer>> {
    return this.tasks.list(query, caller);
  }

  @Get(':id')
  @ApiOperation({ summary: 'A task, with how far the live figures have drifted from it' })
  @ApiOkResponse({ type: TaskDetail })
  get(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<TaskDetail> {
    return this.tasks.get(id, caller);
  }

  @Get(':id/review')
  @ApiOperation({
    summary: 'Each adjustment, its effect on the totals, and the limits whose status it changes',
  })
  @ApiOkResponse({ type: TaskReview })
  review(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<TaskReview> {
    return this.tasks.review(id, caller);
  }
}
