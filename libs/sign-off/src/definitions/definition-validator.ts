import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import type { ValidationError } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { type Footprint, footprintOf, footprintsOverlap } from './definition-overlap.js';
import type { SignOffDefinition, StoredDefinition } from './definition.js';

export interface DefinitionContext {
  readonly caller: Caller;
  /** Every other saved or published definition, and the earlier rows of the same file. None can change meanwhile. */
  readonly others: readonly SignOffDefinition[];
}

export interface DefinitionUpdateContext extends DefinitionContext {
  readonly before: StoredDefinition;
}

export type Verdict = readonly ValidationError[] | Promise<readonly ValidationError[]>;

/**
 * Checks a definition on creation and update, from a request and from a file alike.
 *
 * @example
 * class CategoryValidator extends DefaultSignOffDefinitionValidator {
 *   override async validateCreation(definition: SignOffDefinition, context: DefinitionContext) {
 *     const errors = await super.validateCreation(definition, context);
 *     return definition.category ? errors : [...errors, { reason: 'It has no category.', action: 'Give it one.' }];
 *   }
 * }
 */
export abstract class SignOffDefinitionValidator {
  abstract validateCreation(definition: SignOffDefinition, context: DefinitionContext): Verdict;
  abstract validateUpdate(definition: SignOffDefinition, context: DefinitionUpdateContext): Verdict;
}

const MAX_NAMED_OVERLAPS = 5;

@Injectable()
export class DefaultSignOffDefinitionValidator extends SignOffDefinitionValidator {
  /** A file compares each row with every other, so each scope is read once. */
  private readonly footprints = new WeakMap<SignOffDefinition, Footprint>();

  constructor(protected readonly catalogue: Catalogue) {
    super();
  }

  validateCreation(definition: SignOffDefinition, { others }: DefinitionContext): Verdict {
    const errors = this.overlaps(definition, others);
    if (definition.id === undefined) return errors;
    return [
      { fieldName: 'id', reason: 'A new definition cannot bring an id.', action: 'Leave it out.' },
      ...errors,
    ];
  }

  validateUpdate(definition: SignOffDefinition, { before, others }: DefinitionUpdateContext): Verdict {
    const changedKeys = (['id', 'name', 'startDate'] as const).filter(
      (field) => definition[field] !== before[field],
    );
    return [
      ...changedKeys.map((fieldName) => ({
        fieldName,
        reason: `The ${fieldName} of a definition cannot change.`,
        action: `Keep it as ${before[fieldName]}, or make another definition.`,
      })),
      ...this.overlaps(definition, others),
    ];
  }

  protected overlaps(definition: SignOffDefinition, others: readonly SignOffDefinition[]): ValidationError[] {
    const own = this.footprint(definition);
    const overlapping = others.filter((other) => footprintsOverlap(own, this.footprint(other)));
    return overlapping.slice(0, MAX_NAMED_OVERLAPS).map(({ name }) => ({
      fieldName: 'scope',
      reason: `"${definition.name}" overlaps the definition "${name}": a fact could belong to both on one date.`,
      action: 'Give both a level on which they name different members, or dates that do not meet.',
    }));
  }

  private footprint(definition: SignOffDefinition): Footprint {
    const footprint =
      this.footprints.get(definition) ??
      footprintOf(definition, this.catalogue.findCube(definition.server, definition.cube));
    this.footprints.set(definition, footprint);
    return footprint;
  }
}
