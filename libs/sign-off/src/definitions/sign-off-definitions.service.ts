import { Injectable } from '@nestjs/common';
import { ReadingOptions } from 'countersign/files/internal';
import { CommandsService, type Page, validateInput, type Warned } from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { ActionRequest, ActionsService, type Decision } from 'countersign/workflow/internal';
import { SignOffSettings } from '../sign-off-settings.js';
import { DEFINITION } from '../subjects.js';
import { DefinitionChangesService } from './definition-changes.service.js';
import { DefinitionImportService } from './definition-import.service.js';
import {
  DefinitionChange,
  type DefinitionImportResult,
  type DefinitionOptions,
  DefinitionQuery,
  DefinitionRequest,
} from './definition.dto.js';
import type { StoredDefinition } from './definition.js';
import { DefinitionsRepository } from './definitions.repository.js';

/**
 * Creates, reads and publishes definitions as the routes do, with the same checks of the caller and the input. Call
 * this one. The token `SignOffDefinitionService`, in the singular, only stores what has passed those checks, and is
 * there to be overridden. Inside your own `unit.run` a change joins it, and one that is refused leaves nothing behind.
 *
 * @example
 * const terms = { workflowType: '4-eyes', startDate: '2026-03-02', server: 'Risk', cube: 'Exposure' };
 * const { id } = await definitions.create({ ...terms, name: 'Rates', scope: 'Desk=RATES' }, manager);
 * await definitions.act(id, { action: 'PUBLISH' }, manager);
 */
@Injectable()
export class SignOffDefinitionsService {
  constructor(
    private readonly commands: CommandsService,
    private readonly records: DefinitionsRepository,
    private readonly changes: DefinitionChangesService,
    private readonly imports: DefinitionImportService,
    private readonly actions: ActionsService,
    private readonly settings: SignOffSettings,
    private readonly access: AccessService,
  ) {}

  /** Saves a definition. It has no tasks until it is published. */
  async create(request: DefinitionRequest, caller: Caller): Promise<Warned<StoredDefinition>> {
    this.access.demand(caller, 'work');
    const valid = validateInput(DefinitionRequest, request);
    return this.commands.run(() => this.changes.create(valid, caller));
  }

  async update(id: string, change: DefinitionChange, caller: Caller): Promise<Warned<StoredDefinition>> {
    this.access.demand(caller, 'work');
    const valid = validateInput(DefinitionChange, change);
    return this.commands.run(() => this.changes.update(id, valid, caller));
  }

  /** Archives it instead if any of its tasks is started. */
  async delete(id: string, caller: Caller): Promise<StoredDefinition> {
    this.access.demand(caller, 'work');
    await this.commands.run(() => this.actions.act(DEFINITION, [id], { action: 'DELETE' }, caller));
    return this.records.get(id, caller);
  }

  /** Presses a button, such as `PUBLISH` or `ARCHIVE`. The process says who may. */
  async act(id: string, action: Decision, caller: Caller): Promise<Warned<StoredDefinition>> {
    this.access.demand(caller, 'read');
    const valid = validateInput(ActionRequest, action);
    return this.commands.run(
      () => this.actions.actOnOne(DEFINITION, id, valid, caller) as Promise<Warned<StoredDefinition>>,
    );
  }

  /** Imports and publishes a file of definitions. A known name updates. */
  async import(
    file: { readonly path: string },
    options: ReadingOptions,
    caller: Caller,
  ): Promise<DefinitionImportResult> {
    this.access.demand(caller, 'work');
    const valid = validateInput(ReadingOptions, options);
    return this.commands.run(() => this.imports.import(file, valid, caller));
  }

  async get(id: string, caller: Caller): Promise<StoredDefinition> {
    this.access.demand(caller, 'read');
    return this.records.get(id, caller);
  }

  async list(query: Partial<DefinitionQuery>, caller: Caller): Promise<Page<StoredDefinition>> {
    this.access.demand(caller, 'read');
    return this.records.list(validateInput(DefinitionQuery, query), caller);
  }

  /** Every published definition that the caller may see, by name. */
  async published(caller: Caller): Promise<StoredDefinition[]> {
    this.access.demand(caller, 'read');
    return this.records.visibleAt(caller, 'published');
  }

  options(caller: Caller): DefinitionOptions {
    this.access.demand(caller, 'read');
    return {
      workflowTypes: Object.keys(this.settings.workflowTypes),
      mayCreate: this.changes.mayCreate(caller),
    };
  }
}
