import { Controller, Get, Query, type StreamableFile } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiProduces, ApiTags } from '@nestjs/swagger';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { ReviewFilter, ReviewPage, ReviewQuery } from './access-review.dto.js';
import { AccessReviewService } from './access-review.service.js';
import { reviewFile } from './review-file.js';

@ApiTags('Access')
@Controller('api/v1/access/review')
@Permit('audit')
export class AccessReviewController {
  constructor(private readonly review: AccessReviewService) {}

  @Get()
  @ApiOperation({ summary: 'List every user and token, with what each may see and do' })
  @ApiOkResponse({ type: ReviewPage })
  list(@CurrentCaller() caller: Caller, @Query() query: ReviewQuery): Promise<ReviewPage> {
    return this.review.page(caller, query);
  }

  @Get('export')
  @ApiOperation({ summary: 'Download the users and tokens that pass the filters' })
  @ApiProduces('text/csv')
  async export(@CurrentCaller() caller: Caller, @Query() filter: ReviewFilter): Promise<StreamableFile> {
    return reviewFile(await this.review.all(caller, filter));
  }
}
