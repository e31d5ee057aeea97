import { Controller, Get, Query, type StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiProduces, ApiTags } from '@nestjs/swagger';
import { InvalidProblem } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { SignedRecordService } from './signed-record.service.js';

@ApiTags('Audit')
@Controller('api/v1/audit')
@Permit('audit')
export class SignedRecordController {
  constructor(private readonly record: SignedRecordService) {}

  @Get('signed-export')
  @ApiOperation({ summary: 'Download the whole record with a signed head, for `countersign verify`' })
  @ApiProduces('application/octet-stream')
  export(@CurrentCaller() caller: Caller, @Query() query: object): Promise<StreamableFile> {
    // Whoever passes a filter would hand an outsider more than they meant to.
    const [fieldName] = Object.keys(query);
    if (fieldName === undefined) return this.record.export(caller);
    throw new InvalidProblem({
      fieldName,
      reason: 'The signed export takes no filter, because the chain can only be checked whole.',
      action: 'Leave the filter out, or use audit/export.',
    });
  }
}
