import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page, PageQuery } from 'countersign/platform/internal';
import { Permit } from 'countersign/security/internal';
import { CalendarListsService } from './calendar-lists.service.js';
import { CalendarAnswer, Holiday, HolidayQuery } from './calendar.dto.js';

@Controller('api/v1/calendars')
@ApiTags('Calendars')
@Permit('read')
export class CalendarsController {
  constructor(private readonly lists: CalendarListsService) {}

  @Get()
  @ApiOperation({ summary: 'List the calendars by name' })
  @ApiPage(CalendarAnswer)
  list(@Query() query: PageQuery): Page<CalendarAnswer> {
    return this.lists.list(query);
  }

  @Get(':name/holidays')
  @ApiOperation({ summary: "A calendar's closed days that are not weekends" })
  @ApiPage(Holiday)
  holidays(@Param('name') name: string, @Query() query: HolidayQuery): Page<Holiday> {
    return this.lists.holidays(name, query);
  }
}
