import { Controller, Get, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import {
  ApiPage,
  CursorPart,
  type Page,
  pageOf,
  PageQuery,
  readCursor,
  TextField,
} from 'countersign/platform/internal';
import { Permit } from 'countersign/security/internal';
import { SupportedAdjustment, SupportedAdjustments } from './supported-adjustments.js';

class SupportedQuery extends PageQuery {
  @TextField({ optional: true })
  server?: string;

  @TextField({ optional: true })
  cube?: string;
}

@ApiTags('Adjustments')
@Controller('api/v1/adjustments')
export class SupportedController {
  constructor(private readonly supported: SupportedAdjustments) {}

  @Get('supported')
  @Permit('read')
  @ApiOperation({ summary: 'List the types of adjustment, each with its filters and inputs' })
  @ApiPage(SupportedAdjustment)
  list(@Query() query: SupportedQuery): Page<SupportedAdjustment> {
    const [after] = readCursor(query.cursor, CursorPart.text);
    const types = this.supported.types
      .map((type) => this.supported.describe(type))
      .filter(({ server, cube }) => server === (query.server ?? server) && cube === (query.cube ?? cube));
    const rest = types.slice(types.findIndex(({ type }) => type === after) + 1);
    return pageOf(rest, query.pageSize, ({ type }) => [type]);
  }
}
