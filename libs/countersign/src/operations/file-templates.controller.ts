import { Controller, Get, Param, type StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiProduces } from '@nestjs/swagger';
import { csvDownload, FileTemplates, headersOf } from 'countersign/files/internal';
import { linkTo, MissingProblem, type Page } from 'countersign/platform/internal';
import { Permit } from 'countersign/security/internal';

@Controller('api/v1/file-templates')
@Permit('read')
export class FileTemplatesController {
  constructor(private readonly templates: FileTemplates) {}

  @Get()
  @ApiOperation({ summary: 'List the kinds of file that can be imported, with their columns' })
  list(): Page<object> {
    const items = this.templates.keys().map((name) => {
      const { description, columns } = this.templates.get(name);
      const described = Object.entries(columns).map(([field, column]) => ({
        field,
        header: column.header ?? field,
        type: column.type,
        required: Boolean(column.required),
        choices: column.type === 'choice' ? column.choices : null,
      }));
      return {
        name,
        description,
        url: linkTo(`/api/v1/file-templates/${encodeURIComponent(name)}`),
        columns: described,
      };
    });
    return { items, next: null };
  }

  @Get(':name')
  @ApiOperation({ summary: 'Download a CSV file to fill in, with example rows' })
  @ApiProduces('text/csv')
  one(@Param('name') name: string): StreamableFile {
    const template = this.templates.find(name);
    if (!template) {
      throw new MissingProblem(
        `There is no template "${name}". There are: ${this.templates.keys().join(', ')}.`,
      );
    }
    const fields = Object.keys(template.columns);
    const rows = template.examples.map((example) => fields.map((field) => example[field]));
    return csvDownload(`${name}.csv`, headersOf(template.columns), rows);
  }
}
