import { Body, Controller, HttpCode, Post } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { PreTradeChecksService } from './pre-trade-checks.service.js';
import { PreTradeAnswer, PreTradeRequest } from './pre-trade.dto.js';

@Controller('api/v1/pre-trade-checks')
@ApiTags('Evaluation')
export class PreTradeController {
  constructor(private readonly checks: PreTradeChecksService) {}

  @Post()
  @HttpCode(200)
  @Permit('check-trades')
  @ApiOperation({ summary: 'Whether some new facts would break a limit. Nothing is stored' })
  @ApiOkResponse({ type: PreTradeAnswer })
  check(@Body() request: PreTradeRequest, @CurrentCaller() caller: Caller): Promise<PreTradeAnswer> {
    return this.checks.check(request, caller);
  }
}
