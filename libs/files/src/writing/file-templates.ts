import { Injectable } from '@nestjs/common';
import { Registry } from 'countersign/platform/internal';
import type { Columns } from '../tables/columns.js';
import type { CsvCell } from './csv-text.js';

export interface FileTemplate {
  readonly description: string;
  /** The same columns that the import reads. */
  readonly columns: Columns;
  /** Rows to overwrite, by field. */
  readonly examples: readonly Readonly<Record<string, CsvCell>>[];
}

/**
 * The files that users download to fill in, at `file-templates/{name}`.
 *
 * @example templates.register('rates', { description: 'FX rates', columns, examples: [{ currency: 'USD' }] });
 */
@Injectable()
export class FileTemplates extends Registry<FileTemplate> {
  constructor() {
    super('file template');
  }
}
