import { Controller, Get, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { SignOffDay, SignOffDayQuery } from '../task-core/day.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';

@Controller('api/v1/sign-off/days')
@ApiTags('Sign-off')
@Permit('read')
export class SignOffDaysController {
  constructor(private readonly tasks: TasksRepository) {}

  @Get()
  @ApiOperation({ summary: 'The progress of each date that has tasks, the latest first' })
  @ApiPage(SignOffDay)
  list(@Query() query: SignOffDayQuery, @CurrentCaller() caller: Caller): Promise<Page<SignOffDay>> {
    return this.tasks.days(query, caller);
  }
}
