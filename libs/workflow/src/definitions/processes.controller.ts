import { Controller, Get, Param, StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiProduces, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page } from 'countersign/platform/internal';
import { Permit } from 'countersign/security/internal';
import { ProcessSummary } from '../contract/workflow.dto.js';
import { ProcessCatalogService } from './process-catalog.service.js';

@Controller('api/v1/processes')
@ApiTags('Workflow')
@Permit('read')
export class ProcessesController {
  constructor(private readonly catalog: ProcessCatalogService) {}

  @Get()
  @ApiOperation({ summary: 'The newest version of each process' })
  @ApiPage(ProcessSummary)
  list(): Page<ProcessSummary> {
    return { items: this.catalog.summaries(), next: null };
  }

  @Get(':id/bpmn')
  @ApiOperation({ summary: 'The BPMN file of a process' })
  @ApiProduces('application/xml')
  bpmn(@Param('id') id: string): StreamableFile {
    return new StreamableFile(Buffer.from(this.catalog.xml(id)), {
      type: 'application/xml; charset=utf-8',
      disposition: `attachment; filename="${id.replace(/[^\w.-]/g, '_')}.bpmn"`,
    });
  }
}
