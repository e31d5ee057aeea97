import { Controller, Get, Param, StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiProduces, ApiProperty, ApiTags } from '@nestjs/swagger';
import { ApiPage, MissingProblem, type Page } from 'countersign/platform/internal';
import { Permit } from 'countersign/security/internal';
import { ProcessCatalog } from '../definitions/process-catalog.js';

class ProcessSummary {
  @ApiProperty()
  id!: string;

  @ApiProperty()
  name!: string;

  @ApiProperty()
  version!: number;

  @ApiProperty({ type: [String] })
  statuses!: string[];
}

@Controller('api/v1/processes')
@ApiTags('Workflow')
@Permit('read')
export class ProcessesController {
  constructor(private readonly catalog: ProcessCatalog) {}

  @Get()
  @ApiOperation({ summary: 'The newest version of each process' })
  @ApiPage(ProcessSummary)
  list(): Page<ProcessSummary> {
    const items = this.catalog.list().map(({ definition: { id, name }, version }) => ({
      id,
      name,
      version,
      statuses: this.catalog.statuses(id),
    }));
    return { items, next: null };
  }

  @Get(':id/bpmn')
  @ApiOperation({ summary: 'The BPMN file of a process' })
  @ApiProduces('application/xml')
  bpmn(@Param('id') id: string): StreamableFile {
    if (!this.catalog.has(id)) throw new MissingProblem(`There is no process "${id}".`);
    return new StreamableFile(Buffer.from(this.catalog.newest(id).xml), {
      type: 'application/xml; charset=utf-8',
      disposition: `attachment; filename="${id.replace(/[^\w.-]/g, '_')}.bpmn"`,
    });
  }
}
