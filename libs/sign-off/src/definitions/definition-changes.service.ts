import { Injectable } from '@nestjs/common';
import {
  AuditTrail,
  changesBetween,
  ConflictProblem,
  NotAllowedProblem,
  UnitOfWork,
  type ValidationError,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { EditorsService, type Variables, Workflows } from 'countersign/workflow/internal';
import { DEFINITION } from '../subjects.js';
import { SignOffDefinitionService } from './definition-storage.service.js';
import { DefinitionValidationService, type Draft } from './definition-validation.service.js';
import type { DefinitionChange, DefinitionRequest } from './definition.dto.js';
import { DEFINITION_PROCESS, type SignOffDefinition, type StoredDefinition } from './definition.js';
import { DefinitionsRepository } from './definitions.repository.js';

const NO_AUTHOR = 'You are in no group that may make sign-off definitions.';

/** Makes and changes definitions: it has them validated and stored, moves their process, and audits. */
@Injectable()
export class DefinitionChangesService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly records: DefinitionsRepository,
    private readonly validation: DefinitionValidationService,
    private readonly storage: SignOffDefinitionService,
    private readonly workflows: Workflows,
    private readonly audit: AuditTrail,
    private readonly editors: EditorsService,
  ) {}

  create(request: DefinitionRequest, caller: Caller): Promise<StoredDefinition> {
    return this.unit.run(async () => {
      const author = await this.asAuthor(caller);
      const validation = this.validation.start(caller);
      const definition = await validation.allOrNothing(() => this.resolve(request));
      await this.records.lock();
      await this.validation.admit([{ definition }], validation);
      const [id] = await this.add([definition], { imported: false }, author);
      return this.records.get(id as string, caller);
    });
  }

  update(id: string, { version, ...change }: DefinitionChange, caller: Caller): Promise<StoredDefinition> {
    return this.unit.run(async () => {
      await this.records.lock();
      const before = await this.records.get(id, caller);
      const editor = await this.demandEditor(before, caller);
      if (version !== undefined && version !== before.version) {
        throw new ConflictProblem(
          `The definition is at version ${before.version}, not ${version}. Read it again.`,
        );
      }
      const given = Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined));
      const validation = this.validation.start(caller);
      const definition = await validation.allOrNothing(() => this.resolve({ ...before, ...given }));
      const draft = { definition, before };
      await this.validation.admit([draft], validation);
      if (isChange(draft)) await this.change([draft], editor);
      return this.records.get(id, caller);
    });
  }

  resolve(request: DefinitionRequest, warn?: (warning: string) => void): SignOffDefinition {
    return this.validation.resolve(request, warn);
  }

  /** Whoever may act on a new definition may make one. This leaves delegations out. */
  mayCreate(caller: Caller): boolean {
    return caller.kind === 'system' || this.editors.isAuthor(DEFINITION_PROCESS, 'SAVED', caller);
  }

  /** The caller as they may make definitions, in their own right or as a delegate. */
  async findAuthor(caller: Caller): Promise<Caller | undefined> {
    return this.mayCreate(caller) ? caller : this.editors.asAuthor(DEFINITION_PROCESS, 'SAVED', caller);
  }

  /** @deprecated Use `asAuthor`, which also knows delegations. */
  demandAuthor(caller: Caller): void {
    if (!this.mayCreate(caller)) throw new NotAllowedProblem(NO_AUTHOR);
  }

  async asAuthor(caller: Caller): Promise<Caller> {
    const author = await this.findAuthor(caller);
    if (author) return author;
    throw new NotAllowedProblem(NO_AUTHOR);
  }

  /** Answers with the caller as they may change it, in their own right or as a delegate. */
  async demandEditor({ id, name, status }: StoredDefinition, caller: Caller): Promise<Caller> {
    const standing = (await this.workflows.find(DEFINITION, [id])).get(id);
    if (!standing?.editable)
      throw new ConflictProblem(`The definition "${name}" is ${status}, and cannot be changed.`);
    const editor = caller.kind === 'system' ? caller : await this.editors.asEditor(DEFINITION, id, caller);
    if (editor) return editor;
    throw new NotAllowedProblem(`You are in no group that may change the definition "${name}".`);
  }

  /** Judges each draft against what would stand beside it. Call it, and the methods below, under the lock. */
  faultsOf(drafts: readonly Draft[], caller: Caller): Promise<ValidationError[]> {
    return this.validation.faultsOf(drafts, caller);
  }

  async add(
    definitions: readonly SignOffDefinition[],
    variables: { imported: boolean },
    caller: Caller,
  ): Promise<string[]> {
    if (definitions.length === 0) return [];
    const ids = await this.storage.create(definitions);
    await this.editors.demandSeenByGiver(DEFINITION, ids, caller);
    const action = variables.imported ? 'IMPORTED' : 'CREATED';
    await this.workflows.start(
      DEFINITION,
      ids.map((id) => ({ id, process: DEFINITION_PROCESS, variables })),
      { caller, action },
    );
    const stored = await this.records.byIds(ids);
    this.audit.record(
      stored.map(({ id, version, ...fields }) => ({
        objectType: DEFINITION,
        objectId: id,
        action,
        user: caller.name,
        onBehalfOf: caller.onBehalfOf,
        changes: changesBetween(undefined, fields),
      })),
    );
    return ids;
  }

  async change(drafts: readonly Required<Omit<Draft, 'index'>>[], caller: Caller): Promise<void> {
    if (drafts.length === 0) return;
    const ids = drafts.map(({ before }) => before.id);
    await this.editors.demandSeenByGiver(DEFINITION, ids, caller);
    await this.storage.update(drafts.map(({ definition, before }) => ({ ...definition, id: before.id })));
    await this.editors.demandSeenByGiver(DEFINITION, ids, caller);
    const stored = await this.records.byIds(ids);
    const edits = stored.map((after, at) => ({
      id: after.id,
      changes: changesBetween(drafts[at]?.before, after),
    }));
    await this.workflows.edit(
      DEFINITION,
      edits.map(({ id, changes }) => ({ id, details: changes as Variables })),
      { caller },
    );
    this.audit.record(
      edits.map(({ id, changes }) => ({
        objectType: DEFINITION,
        objectId: id,
        action: 'UPDATED',
        user: caller.name,
        onBehalfOf: caller.onBehalfOf,
        changes,
      })),
    );
  }

  /** Definitions of a file that had only been saved go through the import workflow too. Returns their ids. */
  async publishSaved(drafts: readonly Draft[], caller: Caller): Promise<string[]> {
    const listed = new Set(drafts.map(({ before }) => before?.id));
    const saved: StoredDefinition[] = (await this.records.at('draft')).filter(({ id }) => listed.has(id));
    if (saved.length === 0) return [];
    await this.editors.demandSeenByGiver(
      DEFINITION,
      saved.map(({ id }) => id),
      caller,
    );
    const targets = saved.map(({ id }) => ({
      id,
      process: DEFINITION_PROCESS,
      variables: { imported: true },
    }));
    const outcomes = await this.workflows.start(DEFINITION, targets, { caller, action: 'IMPORTED' });
    const entry = {
      objectType: DEFINITION,
      action: 'IMPORTED',
      user: caller.name,
      onBehalfOf: caller.onBehalfOf,
    };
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

export function isChange({ definition, before }: Draft): boolean {
  return Object.keys(changesBetween(before, { ...before, ...definition })).length > 0;
}
