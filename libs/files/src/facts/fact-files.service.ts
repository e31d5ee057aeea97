import { Injectable } from '@nestjs/common';
import { FileSettings } from '../files-settings.js';
import type { ReadingOptions } from '../reading-options.dto.js';
import { statedBy } from '../sources/reading.js';
import type { Columns } from '../tables/columns.js';
import { Table } from '../tables/table.js';
import { UploadFolders, withScratchFolder } from '../uploads/upload-folders.js';
import { FactFile, type FactRules } from './fact-file.js';

export interface FactRequest extends FactRules {
  /** Give each decimal and vector its `precision` and `scale`. The file's other columns are ignored. */
  readonly columns: Columns;
  readonly options?: ReadingOptions;
  readonly signal?: AbortSignal;
}

/**
 * Makes a file of facts readable by DuckDB, however it was saved, without holding its rows in memory.
 *
 * @example
 * await factFiles.read(upload, { columns }, (facts) => facts.copy((select) => run(`INSERT INTO batch ${select}`)));
 */
@Injectable()
export class FactFilesService {
  constructor(
    private readonly folders: UploadFolders,
    private readonly settings: FileSettings,
  ) {}

  read<Result>(
    file: { readonly path: string },
    request: FactRequest,
    work: (facts: FactFile) => Promise<Result>,
  ): Promise<Result> {
    return withScratchFolder(this.folders.passing, async (scratch) => {
      const reading = {
        stated: statedBy(request.options ?? {}),
        bounds: this.settings,
        scratch,
        signal: request.signal,
      };
      const table = await Table.open(file.path, request.columns, reading);
      table.checkHeader({ refuseMistyped: false });
      return work(new FactFile(table, request));
    });
  }
}
