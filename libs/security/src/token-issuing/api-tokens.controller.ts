import { Body, Controller, Delete, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiBody, ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page, PageQuery } from 'countersign/platform/internal';
import { CurrentCaller, Permit } from '../access/route-access.js';
import type { Caller } from '../callers/caller.js';
import { IssuedToken, NewToken, RotationOrder, TokenOrder, TokenTerms } from '../tokens/api-tokens.dto.js';
import { ApiTokensService } from '../tokens/api-tokens.service.js';
import { TokenChangesService } from './token-changes.service.js';
import { TokenTermsService } from '../tokens/token-terms.service.js';
import { TokenOrdersService } from './token-orders.service.js';

@ApiTags('API tokens')
@Controller('api/v1/api-tokens')
@Permit('administer')
export class ApiTokensController {
  constructor(
    private readonly tokens: ApiTokensService,
    private readonly changes: TokenChangesService,
    private readonly terms: TokenTermsService,
    private readonly orders: TokenOrdersService,
  ) {}

  @Post()
  @ApiOperation({ summary: 'Issue an API token, which is shown this once' })
  @ApiCreatedResponse({ type: NewToken })
  issue(@CurrentCaller() caller: Caller, @Body() order: TokenOrder): Promise<NewToken> {
    return this.orders.issue(caller, order);
  }

  @Get()
  @ApiOperation({ summary: 'List the issued API tokens' })
  @ApiPage(IssuedToken)
  list(@Query() query: PageQuery): Promise<Page<IssuedToken>> {
    return this.tokens.list(query);
  }

  @Get('terms')
  @ApiOperation({ summary: 'The longest life of a token, and the grace periods of a rotation' })
  @ApiOkResponse({ type: TokenTerms })
  readTerms(): TokenTerms {
    return this.terms.describe();
  }

  @Post(':id/rotate')
  @HttpCode(200)
  @ApiOperation({ summary: 'Give an API token a new secret. The old one works for a grace period.' })
  @ApiBody({ type: RotationOrder, required: false })
  @ApiOkResponse({ type: NewToken })
  rotate(
    @CurrentCaller() caller: Caller,
    @Param('id') id: string,
    @Body() order: RotationOrder,
  ): Promise<NewToken> {
    return this.orders.rotate(caller, id, order);
  }

  @Delete(':id')
  @HttpCode(204)
  @ApiOperation({ summary: 'Revoke an API token' })
  revoke(@CurrentCaller() caller: Caller, @Param('id') id: string): Promise<void> {
    return this.changes.revoke(caller, id);
  }
}
