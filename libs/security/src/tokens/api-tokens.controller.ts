import { Body, Controller, Delete, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiCreatedResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page, PageQuery } from 'countersign/platform/internal';
import { CurrentCaller, Permit } from '../access/route-access.js';
import type { Caller } from '../callers/caller.js';
import { IssuedToken, NewToken, TokenOrder } from './api-tokens.dto.js';
import { ApiTokensService } from './api-tokens.service.js';

@ApiTags('API tokens')
@Controller('api/v1/api-tokens')
@Permit('administer')
export class ApiTokensController {
  constructor(private readonly tokens: ApiTokensService) {}

  @Post()
  @ApiOperation({ summary: 'Issue an API token, which is shown this once' })
  @ApiCreatedResponse({ type: NewToken })
  issue(@CurrentCaller() caller: Caller, @Body() order: TokenOrder): Promise<NewToken> {
    return this.tokens.issue(caller, order);
  }

  @Get()
  @ApiOperation({ summary: 'List the issued API tokens' })
  @ApiPage(IssuedToken)
  list(@Query() query: PageQuery): Promise<Page<IssuedToken>> {
    return this.tokens.list(query);
  }

  @Delete(':id')
  @HttpCode(204)
  @ApiOperation({ summary: 'Revoke an API token' })
  revoke(@CurrentCaller() caller: Caller, @Param('id') id: string): Promise<void> {
    return this.tokens.revoke(caller, id);
  }
}
