import { Body, Controller, HttpCode, Param, Post } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { Controls } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { TaskAdjustments } from '../adjusting/task-adjustments.js';
import { SignOffTasks } from './sign-off-tasks.js';
import { TaskCancellations } from './task-cancellations.js';
import { TaskReassignments } from './task-reassignments.js';
import { SeenVersion, TaskCancellation, TaskDetail, TaskReassignment } from './task.js';

/** What can be done to a started task whatever its process offers. */
@Controller('api/v1/sign-off/tasks/:id')
@ApiTags('Sign-off')
@Permit('work')
export class TaskUpkeepController {
  constructor(
    private readonly tasks: SignOffTasks,
    private readonly adjustments: TaskAdjustments,
    private readonly reassignments: TaskReassignments,
    private readonly cancellations: TaskCancellations,
    private readonly controls: Controls,
  ) {}

  @Post('refresh')
  @HttpCode(200)
  @ApiOperation({ summary: "Bring a task's recurring adjustments and roll-overs up to date" })
  @ApiOkResponse({ type: TaskDetail })
  refresh(
    @Param('id') id: string,
    @Body() { version }: SeenVersion,
    @CurrentCaller() caller: Caller,
  ): Promise<TaskDetail> {
    return this.taskAfter(id, caller, () => this.adjustments.refresh(id, caller, version));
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
    return this.taskAfter(id, caller, () => this.reassignments.reassign(id, request, caller));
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
    return this.taskAfter(id, caller, () => this.cancellations.cancel(id, request, caller));
  }

  private taskAfter(id: string, caller: Caller, change: () => Promise<void>): Promise<TaskDetail> {
    return this.controls.withWarnings(async () => {
      await change();
      return this.tasks.get(id, caller);
    });
  }
}
