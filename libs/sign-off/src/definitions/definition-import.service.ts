import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  FileTemplates,
  type ReadingOptions,
  type RecordFile,
  RecordFilesService,
} from 'countersign/files/internal';
import {
  forEachYielding,
  InvalidProblem,
  TooLargeProblem,
  UnitOfWork,
  type ValidationError,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { SignOffSettings } from '../sign-off-settings.js';
import { DefinitionChangesService, isChange } from './definition-changes.service.js';
import { DEFINITION_COLUMNS, DEFINITION_TEMPLATE, requestOfRow } from './definition-file.js';
import { DefinitionValidationService, type Draft } from './definition-validation.service.js';
import type { DefinitionImportResult } from './definition.dto.js';
import { DefinitionsRepository } from './definitions.repository.js';

type DefinitionFile = RecordFile<typeof DEFINITION_COLUMNS>;

/** Imports and publishes a file of definitions, by default all or nothing. A known name updates. */
@Injectable()
export class DefinitionImportService implements OnModuleInit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly files: RecordFilesService,
    private readonly templates: FileTemplates,
    private readonly definitions: DefinitionChangesService,
    private readonly validation: DefinitionValidationService,
    private readonly records: DefinitionsRepository,
    private readonly settings: SignOffSettings,
  ) {}

  onModuleInit(): void {
    this.templates.register('sign-off-definitions', DEFINITION_TEMPLATE);
  }

  async import(
    upload: { readonly path: string },
    options: ReadingOptions,
    sender: Caller,
  ): Promise<DefinitionImportResult> {
    const caller = await this.definitions.asAuthor(sender);
    const file = await this.files.read(upload, DEFINITION_COLUMNS, options);
    const { maxImportRows } = this.settings;
    if (file.records.length + file.refused.length > maxImportRows) {
      throw new TooLargeProblem(
        `The file has more than ${maxImportRows} definitions.`,
        'sign-off.max-import-rows',
      );
    }
    return this.unit.attempt(async () => {
      await this.records.lock();
      const { drafts, errors, warnings } = await this.draftsOf(file, caller);
      const validation = this.validation.start(caller, file.place);
      validation.report([...file.errors, ...errors]);
      const changes = await this.validation.admit(drafts.filter(isChange), validation);

      const updates = changes.flatMap(({ definition, before }) => (before ? [{ definition, before }] : []));
      // The process gives all definitions of one status the same groups.
      for (const before of new Map(updates.map(({ before }) => [before.status, before])).values())
        await this.definitions.demandEditor(before, caller);
      await this.definitions.change(updates, caller);
      const passed = drafts.filter((draft) => !validation.run.hasFailed(draft));
      const published = await this.definitions.publishSaved(passed, caller);
      const fresh = changes.filter(({ before }) => !before).map(({ definition }) => definition);
      await this.definitions.add(fresh, { imported: true }, caller);
      const updated = new Set([...updates.map(({ before }) => before.id), ...published]).size;
      return {
        created: fresh.length,
        updated,
        warnings: [...validation.leftOut, ...file.warnings, ...warnings],
      };
    });
  }

  private async draftsOf(
    file: DefinitionFile,
    caller: Caller,
  ): Promise<{ drafts: Draft[]; errors: ValidationError[]; warnings: string[] }> {
    const known = await this.records.visibleAt(caller, 'draft', 'published');
    const byName = new Map(known.map((definition) => [definition.name, definition]));
    const lines = new Map<string, number>();
    const found = { drafts: [] as Draft[], errors: [] as ValidationError[], warnings: [] as string[] };
    await forEachYielding(file.records, ({ index, line, values }) => {
      try {
        refuseRepeat(values.name, lines.get(values.name));
        lines.set(values.name, line);
        const before = byName.get(values.name);
        const request = { ...before, ...requestOfRow(values, (field) => file.columnOf(field) !== undefined) };
        const definition = this.validation.resolve(request, (warning) =>
          found.warnings.push(`Line ${line}: ${warning}`),
        );
        found.drafts.push({ definition, before, index });
      } catch (error) {
        if (!(error instanceof InvalidProblem)) throw error;
        found.errors.push(...error.validationErrors.map((fault) => ({ ...fault, index })));
      }
    });
    return found;
  }
}

function refuseRepeat(name: string, earlierLine: number | undefined): void {
  if (earlierLine === undefined) return;
  throw new InvalidProblem({
    fieldName: 'name',
    reason: `"${name}" is on line ${earlierLine} too.`,
    action: 'Keep one of the rows.',
  });
}
