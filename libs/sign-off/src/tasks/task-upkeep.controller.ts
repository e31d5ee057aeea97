import { Body, Controller, HttpCode, Param, Post } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { TaskAdjustmentsService } from '../adjusting/task-adjustments.service.js';
import { SeenVersion, TaskCancellation, TaskDetail, TaskReassignment } from '../task-core/task.dto.js';
import { SignOffTasksService } from './sign-off-tasks.service.js';

/** What can be done to a started task whatever its process offers. */
@Controller('api/v1/sign-off/tasks/:id')
@ApiTags('Sign-off')
@Permit('work')
export class TaskUpkeepController {
  constructor(
    private readonly tasks: SignOffTasksService,
    private readonly adjustments: TaskAdjustmentsService,
  ) {}

  @Post('refresh')
  @HttpCode(200)
  @ApiOperation({ summary: "Bring a task's recurring adjustments and roll-overs up to date" })
  @ApiOkResponse({ type: TaskDetail })
  async refresh(
    @Param('id') id: string,
    @Body() { version }: SeenVersion,
    @CurrentCaller() caller: Caller,
  ): Promise<TaskDetail> {
    await this.adjustments.refresh(id, caller, version);
    return this.tasks.get(id, caller);
  }

  @Post('reassign')
  @HttpCode(200)
  @ApiOperation({ summary: 'Give a started task other reviewers or approvers' })
  @ApiOkResponse({ type: TaskDetail })
  reassign(
    @Param('id') id: string,
    @Body() request: TaskReassignment,
    @CurrentCaller() caller: Caller,
  ): Promise<TaskDetail> {
    return this.tasks.reassign(id, request, caller);
  }

  @Post('cancel')
  @HttpCode(200)
  @ApiOperation({ summary: 'Cancel a started task, and free its facts' })
  @ApiOkResponse({ type: TaskDetail })
  cancel(
    @Param('id') id: string,
    @Body() request: TaskCancellation,
    @CurrentCaller() caller: Caller,
  ): Promise<TaskDetail> {
    return this.tasks.cancel(id, request, caller);
  }
}
