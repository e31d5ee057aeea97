import { Controller, Get, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page, PageQuery } from 'countersign/platform/internal';
import { Permit } from 'countersign/security/internal';
import { EvidenceKey } from './signing-key.dto.js';
import { SigningKeysService } from './signing-keys.service.js';

@ApiTags('Audit')
@Controller('api/v1/evidence-keys')
@Permit('read')
export class EvidenceKeysController {
  constructor(private readonly keys: SigningKeysService) {}

  @Get()
  @ApiOperation({ summary: 'List the public keys that check evidence and the audit record, newest first' })
  @ApiPage(EvidenceKey)
  list(@Query() page: PageQuery): Promise<Page<EvidenceKey>> {
    return this.keys.page(page);
  }
}
