import { Body, Controller, Get, HttpCode, Post, Put, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { DateField, FlagField } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { AsOfDate, type AsOfDateState } from './as-of-date.js';

class AsOfDateBody {
  @DateField({ nullable: true, description: 'Null lets the date follow the loads again.' })
  asOfDate!: string | null;
}

class AsOfDateAnswer {
  @DateField({ nullable: true, description: 'Null until a date is loaded or set.' })
  asOfDate!: string | null;
}

class AsOfDateSource extends AsOfDateAnswer implements AsOfDateState {
  @FlagField({ description: 'Somebody has set it, so it no longer follows the loads.' })
  isSet!: boolean;
}

class AtotiDateQuery {
  @DateField()
  date!: string;
}

@Controller()
@ApiTags('Evaluation')
export class AsOfDateController {
  constructor(private readonly asOfDate: AsOfDate) {}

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
