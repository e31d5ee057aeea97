import { Controller, Get, Query, type StreamableFile } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiProduces, ApiTags } from '@nestjs/swagger';
import { ApiPage, InvalidProblem, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { AuditVerifierService } from '../chain/audit-verifier.service.js';
import { AuditEntriesService } from './audit-entries.service.js';
import { auditFile } from './audit-file.js';
import { AuditFilter, AuditQuery, RecordedEntry, VerificationAnswer, VerifyQuery } from './audit.dto.js';

@ApiTags('Audit')
@Controller('api/v1/audit')
@Permit('audit')
export class AuditController {
  constructor(
    private readonly entries: AuditEntriesService,
    private readonly verifier: AuditVerifierService,
  ) {}

  @Get()
  @ApiOperation({ summary: 'List the entries of the audit record' })
  @ApiPage(RecordedEntry)
  list(@CurrentCaller() caller: Caller, @Query() query: AuditQuery): Promise<Page<RecordedEntry>> {
    return this.entries.page(caller, query, query.pageSize, query.cursor);
  }

  @Get('export')
  @ApiOperation({ summary: 'Download the entries that pass the filters' })
  @ApiProduces('text/csv')
  async export(@CurrentCaller() caller: Caller, @Query() filter: AuditFilter): Promise<StreamableFile> {
    return auditFile(await this.entries.all(caller, filter));
  }

  @Get('verify')
  @ApiOperation({ summary: 'Recompute the hash chain, and find the first entry that was altered or removed' })
  @ApiOkResponse({ type: VerificationAnswer })
  async verify(@CurrentCaller() caller: Caller, @Query() { head }: VerifyQuery): Promise<VerificationAnswer> {
    if (head === undefined || /^[\da-f]{64}$/i.test(head))
      return {
        ...(await this.verifier.verify(head?.toLowerCase())),
        seesAll: await this.entries.seesAll(caller),
      };
    throw new InvalidProblem({
      fieldName: 'head',
      reason: 'A head is 64 hexadecimal digits.',
      action: 'Pass the head of an earlier verification, unchanged.',
    });
  }
}
