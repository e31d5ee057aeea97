import { Injectable } from '@nestjs/common';
import {
  type DefinitionContext,
  type DefinitionUpdateContext,
  SignOffDefinitionValidator,
  type Verdict,
} from './definition-validator.js';
import type { SignOffDefinition } from './definition.js';

export type DefinitionCheck = { readonly definition: SignOffDefinition } & (
  | ({ readonly type: 'CREATION' } & DefinitionContext)
  | ({ readonly type: 'UPDATE' } & DefinitionUpdateContext)
);

/**
 * Stands before the `SignOffDefinitionService`, whichever class that is, and decides how the validator is called.
 *
 * @example
 * class LenientWithTheSystem extends DefaultSignOffDefinitionConstraint {
 *   override check(check: DefinitionCheck) {
 *     return check.caller.kind === 'system' ? [] : super.check(check);
 *   }
 * }
 */
export abstract class SignOffDefinitionConstraint {
  abstract check(check: DefinitionCheck): Verdict;
}

@Injectable()
export class DefaultSignOffDefinitionConstraint extends SignOffDefinitionConstraint {
  constructor(protected readonly validator: SignOffDefinitionValidator) {
    super();
  }

  check(check: DefinitionCheck): Verdict {
    return check.type === 'CREATION'
      ? this.validator.validateCreation(check.definition, check)
      : this.validator.validateUpdate(check.definition, check);
  }
}
