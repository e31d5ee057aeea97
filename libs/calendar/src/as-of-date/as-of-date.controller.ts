import { Body, Controller, Get, HttpCode, Post, Put, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { AsOfDateAnswer, AsOfDateBody, AsOfDateSource, AtotiDateQuery } from './as-of-date.dto.js';
import { AsOfDateService } from './as-of-date.service.js';

@Controller()
@ApiTags('Evaluation')
export class AsOfDateController {
  constructor(private readonly asOfDate: AsOfDateService) {}

  @Get('api/v1/as-of-date')
  @Permit('read')
  @ApiOperation({ summary: 'The as-of date' })
  @ApiOkResponse({ type: AsOfDateAnswer })
  async read(): Promise<AsOfDateAnswer> {
    return { asOfDate: (await this.asOfDate.read()).asOfDate };
  }

  @Get('api/v1/as-of-date/source')
  @Permit('read')
  @ApiOperation({ summary: 'Whether the as-of date was set, or follows the loads' })
  @ApiOkResponse({ type: AsOfDateSource })
  source(): Promise<AsOfDateSource> {
    return this.asOfDate.read();
  }

  @Put('api/v1/as-of-date')
  @Permit('administer')
  @ApiOperation({ summary: 'Roll the as-of date' })
  @ApiOkResponse({ type: AsOfDateAnswer })
  async set(@Body() body: AsOfDateBody, @CurrentCaller() caller: Caller): Promise<AsOfDateAnswer> {
    return { asOfDate: (await this.asOfDate.set(body.asOfDate, caller)).asOfDate };
  }

  @Post('limits/rest/v2/asOfDate/set')
  @HttpCode(200)
  @Permit('administer')
  @ApiOperation({ summary: "Roll the as-of date, at Atoti's path" })
  @ApiOkResponse({ type: AsOfDateAnswer })
  setAtAtotiPath(@Query() query: AtotiDateQuery, @CurrentCaller() caller: Caller): Promise<AsOfDateAnswer> {
    return this.set({ asOfDate: query.date }, caller);
  }
}
