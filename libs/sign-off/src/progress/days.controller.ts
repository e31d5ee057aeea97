import { Controller, Get, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { SignOffDay, SignOffDayQuery, SignOffDays } from './sign-off-days.js';

@Controller('api/v1/sign-off/days')
@ApiTags('Sign-off')
@Permit('read')
export class SignOffDaysController {
  constructor(private readonly days: SignOffDays) {}

  @Get()
  @ApiOperation({ summary: 'The progress of each date that has tasks, the latest first' })
  @ApiPage(SignOffDay)
  list(@Query() query: SignOffDayQuery, @CurrentCaller() caller: Caller): Promise<Page<SignOffDay>> {
    return this.days.list(query, caller);
  }
}
