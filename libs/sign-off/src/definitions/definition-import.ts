import { Injectable, type OnModuleInit } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { FileTemplates, type ReadingOptions, type RecordFile, RecordFiles } from 'countersign/files/internal';
import {
  AuditTrail,
  changesBetween,
  forEachInTurns,
  InvalidProblem,
  TooLargeProblem,
  UnitOfWork,
  type ValidationError,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import { ScopeVisibility } from '../access/scope-visibility.js';
import { SignOffSettings } from '../sign-off-settings.js';
import { DefinitionDoubts } from './definition-doubts.js';
import { DEFINITION_COLUMNS, DEFINITION_TEMPLATE, requestOfRow } from './definition-file.js';
import { DefinitionRecords } from './definition-records.js';
import { DEFINITION, DEFINITION_PROCESS, type StoredDefinition } from './definition.js';
import { type Draft, isChange, SignOffDefinitions } from './sign-off-definitions.js';

export class DefinitionImportResult {
  @ApiProperty()
  readonly created!: number;

  @ApiProperty()
  readonly updated!: number;

  @ApiProperty({ type: [String] })
  readonly warnings!: readonly string[];
}

type DefinitionFile = RecordFile<typeof DEFINITION_COLUMNS>;

/** Imports and publishes a file of definitions, all or nothing. A known name updates. */
@Injectable()
export class DefinitionImport implements OnModuleInit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly files: RecordFiles,
    private readonly templates: FileTemplates,
    private readonly definitions: SignOffDefinitions,
    private readonly doubts: DefinitionDoubts,
    private readonly records: DefinitionRecords,
    private readonly visibility: ScopeVisibility,
    private readonly workflows: Workflows,
    private readonly audit: AuditTrail,
    private readonly settings: SignOffSettings,
  ) {}

  onModuleInit(): void {
    this.templates.register('sign-off-definitions', DEFINITION_TEMPLATE);
  }

  async import(
    upload: { readonly path: string },
    options: ReadingOptions,
    caller: Caller,
  ): Promise<DefinitionImportResult> {
    this.definitions.demandAuthor(caller);
    const file = await this.files.read(upload, DEFINITION_COLUMNS, options);
    const { maxImportRows } = this.settings;
    if (file.records.length + file.refused.length > maxImportRows) {
      throw new TooLargeProblem(
        `The file has more than ${maxImportRows} definitions.`,
        'sign-off.max-import-rows',
      );
    }
    return this.unit.run(async () => {
      await this.records.lock();
      const { drafts, errors, warnings } = await this.draftsOf(file, caller);
      const changes = drafts.filter(isChange);
      const faults = [...file.errors, ...errors, ...(await this.definitions.faultsOf(changes, caller))].map(
        file.place,
      );
      if (faults.length > 0)
        throw new InvalidProblem(faults.sort((one, other) => (one.index ?? 0) - (other.index ?? 0)));
      await this.doubts.raise(changes, caller, file.place);

      const updates = changes.flatMap(({ definition, before }) => (before ? [{ definition, before }] : []));
      // The process gives all definitions of one status the same groups.
      for (const before of new Map(updates.map(({ before }) => [before.status, before])).values())
        await this.definitions.demandEditor(before, caller);
      await this.definitions.change(updates, caller);
      const published = await this.publishSaved(drafts, caller);
      const fresh = changes.filter(({ before }) => !before).map(({ definition }) => definition);
      await this.definitions.add(fresh, { imported: true }, caller);
      const updated = new Set([...updates.map(({ before }) => before.id), ...published]).size;
      return { created: fresh.length, updated, warnings: [...file.warnings, ...warnings] };
    });
  }

  private async draftsOf(
    file: DefinitionFile,
    caller: Caller,
  ): Promise<{ drafts: Draft[]; errors: ValidationError[]; warnings: string[] }> {
    const known = (await this.records.at('draft', 'published')).filter((each) =>
      this.visibility.shows(caller, each),
    );
    const byName = new Map(known.map((definition) => [definition.name, definition]));
    const lines = new Map<string, number>();
    const found = { drafts: [] as Draft[], errors: [] as ValidationError[], warnings: [] as string[] };
    await forEachInTurns(file.records, ({ index, line, values }) => {
      try {
        refuseRepeat(values.name, lines.get(values.name));
        lines.set(values.name, line);
        const before = byName.get(values.name);
        const request = { ...before, ...requestOfRow(values, (field) => file.columnOf(field) !== undefined) };
        const definition = this.definitions.resolve(request, (warning) =>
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

  /** Definitions of the file that had only been saved go through the import workflow too. Returns their ids. */
  private async publishSaved(drafts: readonly Draft[], caller: Caller): Promise<string[]> {
    const listed = new Set(drafts.map(({ before }) => before?.id));
    const saved: StoredDefinition[] = (await this.records.at('draft')).filter(({ id }) => listed.has(id));
    if (saved.length === 0) return [];
    const targets = saved.map(({ id }) => ({
      id,
      process: DEFINITION_PROCESS,
      variables: { imported: true },
    }));
    const outcomes = await this.workflows.start(DEFINITION, targets, { caller, action: 'IMPORTED' });
    const entry = { objectType: DEFINITION, action: 'IMPORTED', user: caller.name };
    this.audit.record(
      outcomes.map(({ id, previousStatus, status }) => ({
        ...entry,
        objectId: id,
        changes: changesBetween({ status: previousStatus }, { status }),
      })),
    );
    return saved.map(({ id }) => id);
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
