import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import {
  AuditTrail,
  changesBetween,
  ConflictProblem,
  InvalidProblem,
  NotAllowedProblem,
  UnitOfWork,
  type ValidationError,
} from 'countersign/platform/internal';
import { type Caller, may } from 'countersign/security/internal';
import { type Variables, Workflows } from 'countersign/workflow/internal';
import { ScopeVisibility } from '../access/scope-visibility.js';
import { SignOffSettings } from '../sign-off-settings.js';
import { SignOffDefinitionConstraint } from './definition-constraint.js';
import { DefinitionDoubts } from './definition-doubts.js';
import { DefinitionRecords } from './definition-records.js';
import { SignOffDefinitionService } from './definition-service.js';
import {
  DEFINITION,
  DEFINITION_PROCESS,
  type DefinitionChange,
  type DefinitionRequest,
  type SignOffDefinition,
  type StoredDefinition,
} from './definition.js';
import { resolveDefinition } from './resolve-definition.js';

/** A new definition, or a stored one as it is to become. */
export interface Draft {
  readonly definition: SignOffDefinition;
  readonly before?: StoredDefinition;
  /** Its row in a file. */
  readonly index?: number;
}

/** The way in to definitions. It asks the constraint, hands over to the service, and moves the process. */
@Injectable()
export class SignOffDefinitions {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly records: DefinitionRecords,
    private readonly constraint: SignOffDefinitionConstraint,
    private readonly service: SignOffDefinitionService,
    private readonly doubts: DefinitionDoubts,
    private readonly workflows: Workflows,
    private readonly visibility: ScopeVisibility,
    private readonly catalogue: Catalogue,
    private readonly audit: AuditTrail,
    private readonly settings: SignOffSettings,
  ) {}

  create(request: DefinitionRequest, caller: Caller): Promise<StoredDefinition> {
    return this.unit.run(async () => {
      this.demandAuthor(caller);
      const definition = this.resolve(request);
      await this.records.lock();
      refuseAny(await this.faultsOf([{ definition }], caller));
      await this.doubts.raise([{ definition }], caller);
      const [id] = await this.add([definition], { imported: false }, caller);
      return this.records.get(id as string, caller);
    });
  }

  update(id: string, { version, ...change }: DefinitionChange, caller: Caller): Promise<StoredDefinition> {
    return this.unit.run(async () => {
      await this.records.lock();
      const before = await this.records.get(id, caller);
      await this.demandEditor(before, caller);
      if (version !== undefined && version !== before.version) {
        throw new ConflictProblem(
          `The definition is at version ${before.version}, not ${version}. Read it again.`,
        );
      }
      const given = Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined));
      const draft = { definition: this.resolve({ ...before, ...given }), before };
      refuseAny(await this.faultsOf([draft], caller));
      await this.doubts.raise([draft], caller);
      if (isChange(draft)) await this.change([draft], caller);
      return this.records.get(id, caller);
    });
  }

  resolve(request: DefinitionRequest, warn?: (warning: string) => void): SignOffDefinition {
    const workflowTypes = Object.keys(this.settings.workflowTypes);
    return resolveDefinition(request, { catalogue: this.catalogue, workflowTypes }, warn);
  }

  /** Whoever may act on a new definition may make one. */
  mayCreate(caller: Caller): boolean {
    return (
      caller.kind === 'system' ||
      (may(caller, 'work') && this.workflows.isCandidate(DEFINITION_PROCESS, 'SAVED', caller))
    );
  }

  demandAuthor(caller: Caller): void {
    if (this.mayCreate(caller)) return;
    throw new NotAllowedProblem('You are in no group that may make sign-off definitions.');
  }

  async demandEditor({ id, name, status }: StoredDefinition, caller: Caller): Promise<void> {
    const standing = (await this.workflows.find(DEFINITION, [id])).get(id);
    if (!standing?.editable)
      throw new ConflictProblem(`The definition "${name}" is ${status}, and cannot be changed.`);
    if (caller.kind === 'system' || (await this.workflows.status(DEFINITION, id, caller)).editable) return;
    throw new NotAllowedProblem(`You are in no group that may change the definition "${name}".`);
  }

  /** Judges each draft against what would stand beside it. Call it, and the two below, under the lock. */
  async faultsOf(drafts: readonly Draft[], caller: Caller): Promise<ValidationError[]> {
    const replaced = new Set(drafts.map(({ before }) => before?.id));
    const others: SignOffDefinition[] = (await this.records.at('draft', 'published')).filter(
      ({ id }) => !replaced.has(id),
    );
    const names = new Set([...others, ...(await this.records.at('archived'))].map(({ name }) => name));
    const faults: ValidationError[] = [];
    for (const { definition, before, index } of drafts) {
      if (!this.visibility.shows(caller, definition)) {
        throw new NotAllowedProblem(
          `The scope of "${definition.name}" does not lie wholly inside your restrictions.`,
        );
      }
      const context = { definition, caller, others };
      const found = await this.constraint.check(
        before ? { type: 'UPDATE', before, ...context } : { type: 'CREATION', ...context },
      );
      const errors = names.has(definition.name) ? [nameTaken(definition), ...found] : found;
      faults.push(...errors.map(({ fieldName, reason, action }) => ({ index, fieldName, reason, action })));
      names.add(definition.name);
      others.push(definition);
      await nextTurn();
    }
    return faults;
  }

  async add(
    definitions: readonly SignOffDefinition[],
    variables: { imported: boolean },
    caller: Caller,
  ): Promise<string[]> {
    if (definitions.length === 0) return [];
    const ids = await this.service.create(definitions);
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
        changes: changesBetween(undefined, fields),
      })),
    );
    return ids;
  }

  async change(drafts: readonly Required<Omit<Draft, 'index'>>[], caller: Caller): Promise<void> {
    if (drafts.length === 0) return;
    await this.service.update(drafts.map(({ definition, before }) => ({ ...definition, id: before.id })));
    const stored = await this.records.byIds(drafts.map(({ before }) => before.id));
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
        changes,
      })),
    );
  }
}

export function isChange({ definition, before }: Draft): boolean {
  return Object.keys(changesBetween(before, { ...before, ...definition })).length > 0;
}

function nameTaken({ name }: SignOffDefinition): ValidationError {
  return {
    fieldName: 'name',
    reason: `Another definition is named "${name}".`,
    action: 'Choose another name.',
  };
}

function refuseAny(errors: readonly ValidationError[]): void {
  if (errors.length > 0) throw new InvalidProblem(errors);
}
