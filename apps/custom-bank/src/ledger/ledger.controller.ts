import { Controller, Get, Query } from '@nestjs/common';
import { type BusinessDate, DateField } from 'countersign/platform';
import { Permit } from 'countersign/security';
import type { Posting } from './posting.entity.js';
import { PostingsService } from './postings.service.js';

class PostingQuery {
  @DateField()
  asOfDate!: BusinessDate;
}

@Controller('bank/postings')
export class LedgerController {
  constructor(private readonly postings: PostingsService) {}

  @Get()
  @Permit('audit')
  list(@Query() { asOfDate }: PostingQuery): Promise<Posting[]> {
    return this.postings.on(asOfDate);
  }
}
