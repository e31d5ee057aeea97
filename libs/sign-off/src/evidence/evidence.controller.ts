import { Controller, Get, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiProduces, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page, PageQuery } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { EvidenceQuery, SignedApproval } from './approval.dto.js';
import { EvidenceService } from './evidence.service.js';

@Controller('api/v1/sign-off/tasks/:id')
@ApiTags('Sign-off')
@Permit('read')
export class EvidenceController {
  constructor(private readonly service: EvidenceService) {}

  @Get('approvals')
  @ApiOperation({ summary: "Each approval of the task, with the digest of its evidence's manifest" })
  @ApiPage(SignedApproval)
  list(
    @Param('id') id: string,
    @Query() page: PageQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<Page<SignedApproval>> {
    return this.service.approvalsOf(id, page, caller);
  }

  @Get('evidence')
  @ApiOperation({ summary: 'The evidence of an approval, as a zip file; 409 until it is ready' })
  @ApiProduces('application/zip')
  evidence(
    @Param('id') id: string,
    @Query() query: EvidenceQuery,
    @CurrentCaller() caller: Caller,
  ): Promise<StreamableFile> {
    return this.service.zip(id, query, caller);
  }
}
