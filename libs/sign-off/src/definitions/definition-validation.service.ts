import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { CubeRestrictionsService } from 'countersign/cube/internal';
import { InputValidation, NotAllowedProblem, type ValidationError } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { SignOffDefinitionConstraint } from './definition-constraint.js';
import { DefinitionDoubtsService, type PlaceFault } from './definition-doubts.service.js';
import { SignOffDefinitionValidationErrorHandler } from './definition-error-handler.js';
import { DefinitionResolverService } from './definition-resolver.service.js';
import type { DefinitionRequest } from './definition.dto.js';
import type { SignOffDefinition, StoredDefinition } from './definition.js';
import { DefinitionsRepository } from './definitions.repository.js';

/** A new definition, or a stored one as it is to become. */
export interface Draft {
  readonly definition: SignOffDefinition;
  readonly before?: StoredDefinition;
  /** Its row in a file. */
  readonly index?: number;
}

/** Lets only valid definitions through to storage, and tells the error handler of the others. */
@Injectable()
export class DefinitionValidationService {
  constructor(
    private readonly records: DefinitionsRepository,
    private readonly constraint: SignOffDefinitionConstraint,
    private readonly handler: SignOffDefinitionValidationErrorHandler,
    private readonly doubts: DefinitionDoubtsService,
    private readonly restrictions: CubeRestrictionsService,
    private readonly resolver: DefinitionResolverService,
  ) {}

  start(caller: Caller, place?: PlaceFault): InputValidation<Draft> {
    return new InputValidation({ subject: 'definitions', caller }, this.handler, place);
  }

  resolve(request: DefinitionRequest, warn?: (warning: string) => void): SignOffDefinition {
    return this.resolver.resolve(request, warn);
  }

  /** The drafts that may be stored. It throws if there are errors and none may. Call it under the lock. */
  async admit(drafts: readonly Draft[], validation: InputValidation<Draft>): Promise<readonly Draft[]> {
    const { caller } = validation.run;
    const valid = await validation.valid(drafts, (rest) => this.faultsOf(rest, caller));
    await validation.allOrNothing(() => this.doubts.raise(valid, caller, validation.place));
    return valid;
  }

  async faultsOf(drafts: readonly Draft[], caller: Caller): Promise<ValidationError[]> {
    const replaced = new Set(drafts.map(({ before }) => before?.id));
    const others: SignOffDefinition[] = (await this.records.at('draft', 'published')).filter(
      ({ id }) => !replaced.has(id),
    );
    const names = new Set([...others, ...(await this.records.at('archived'))].map(({ name }) => name));
    const faults: ValidationError[] = [];
    for (const { definition, before, index } of drafts) {
      if (!this.restrictions.shows(caller, definition)) {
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
}

function nameTaken({ name }: SignOffDefinition): ValidationError {
  return {
    fieldName: 'name',
    reason: `Another definition is named "${name}".`,
    action: 'Choose another name.',
  };
}
