import { Controller, Get, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page } from 'countersign/platform/internal';
import { Permit } from 'countersign/security/internal';
import { SupportedAdjustmentsService } from './supported-adjustments.service.js';
import { SupportedAdjustment, SupportedQuery } from './supported.dto.js';

@ApiTags('Adjustments')
@Controller('api/v1/adjustments')
export class SupportedController {
  constructor(private readonly supported: SupportedAdjustmentsService) {}

  @Get('supported')
  @Permit('read')
  @ApiOperation({ summary: 'List the types of adjustment, each with its filters and inputs' })
  @ApiPage(SupportedAdjustment)
  list(@Query() query: SupportedQuery): Page<SupportedAdjustment> {
    return this.supported.list(query);
  }
}
