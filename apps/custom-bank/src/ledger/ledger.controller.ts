import { Controller, Get, Query } from '@nestjs/common';
import { type BusinessDate, DateField } from 'countersign/platform';
import { Permit } from 'countersign/security';
import { type Posting, Postings } from './postings.js';

class PostingQuery {
  @DateField()
  asOfDate!: BusinessDate;
}

@Controller('bank/postings')
export class LedgerController {
  constructor(private readonly postings: Postings) {}

  @Get()
  @Permit('audit')
  list(@Query() { asOfDate }: PostingQuery): Promise<Posting[]> {
    return this.postings.on(asOfDate);
  }
}
