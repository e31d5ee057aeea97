import { Injectable } from '@nestjs/common';
import {
  type Columns,
  FileSettings,
  type ReadingOptions,
  type RecordFile,
  RecordFilesService,
} from 'countersign/files/internal';
import { inInputOrder, InvalidProblem, type ValidationError } from 'countersign/platform/internal';
import { LimitSubmissionsService } from '../limits/limit-submissions.service.js';
import { StructureSubmissionsService } from '../structures/structure-submissions.service.js';
import type { Accepted, ImportResult } from '../submissions/import-result.dto.js';
import type { Submitter } from '../submissions/submission.js';
import { LIMIT_FILE, STRUCTURE_FILE } from './columns.js';
import { limitSubmission, structureSubmission } from './file-submission.js';

/** It has `changes` only if the submitter asked for them. */
export type Imported = ImportResult & Pick<Accepted, 'changes'>;

interface FileOnDisk {
  readonly path: string;
}

/** Imports files of structures and of limits. A file is read before the transaction begins. */
@Injectable()
export class LimitImportsService {
  constructor(
    private readonly recordFiles: RecordFilesService,
    private readonly structureSubmissions: StructureSubmissionsService,
    private readonly limitSubmissions: LimitSubmissionsService,
    private readonly settings: FileSettings,
  ) {}

  async structures(upload: FileOnDisk, submitter: Submitter, options?: ReadingOptions): Promise<Imported> {
    const file = await this.recordFiles.read(upload, STRUCTURE_FILE, options);
    return this.answer(
      file,
      submitter,
      this.structureSubmissions.submit(await structureSubmission(file), submitter),
    );
  }

  async limits(upload: FileOnDisk, submitter: Submitter, options?: ReadingOptions): Promise<Imported> {
    const file = await this.recordFiles.read(upload, LIMIT_FILE, options);
    return this.answer(file, submitter, this.limitSubmissions.submit(await limitSubmission(file), submitter));
  }

  private async answer<Declared extends Columns>(
    file: RecordFile<Declared>,
    { dryRun = false }: Submitter,
    submitting: Promise<Accepted>,
  ): Promise<Imported> {
    // A customer's error may give only its index and field.
    const listed = (errors: readonly ValidationError[]): ValidationError[] =>
      inInputOrder(errors).slice(0, this.settings.maxErrors).map(file.place);
    const accepted = await submitting.catch((error: unknown) => {
      if (!(error instanceof InvalidProblem)) throw error;
      const { length } = error.validationErrors;
      const errors = listed(error.validationErrors);
      const cut = `The file has ${length} faults. The setting files.max-errors says how many are listed.`;
      throw new InvalidProblem(errors, errors.length < length ? cut : undefined);
    });
    const { ids, created, updated, unchanged, pending, warnings, validationErrors, changes } = accepted;
    return {
      created,
      updated,
      unchanged,
      pending,
      skipped: file.records.length + file.refused.length - ids.length,
      dryRun,
      warnings: [...file.warnings, ...warnings],
      validationErrors: listed(validationErrors),
      ...(changes && { changes }),
    };
  }
}
