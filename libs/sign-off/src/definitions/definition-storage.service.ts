import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import type { SignOffDefinition } from './definition.js';
import { insertDefinitions, updateDefinitions } from './definitions.repository.js';

/**
 * Stores definitions that have passed the constraint, in the caller's transaction. Tasks are planned from the stored
 * rows, so an override extends or wraps the default. It is an extension point, and checks nothing: to make or change
 * a definition from your own code, call `SignOffDefinitionsService`.
 *
 * @example
 * class CategorisedDefinitions extends DefaultSignOffDefinitionService {
 *   override create(definitions: readonly SignOffDefinition[]): Promise<string[]> {
 *     return super.create(definitions.map((each) => ({ ...each, category: each.category ?? each.cube })));
 *   }
 * }
 */
export abstract class SignOffDefinitionService {
  /** Returns their ids, in order. */
  abstract create(definitions: readonly SignOffDefinition[]): Promise<string[]>;
  abstract update(definitions: readonly SignOffDefinition[]): Promise<void>;
}

@Injectable()
export class DefaultSignOffDefinitionService extends SignOffDefinitionService {
  constructor(protected readonly unit: UnitOfWork) {
    super();
  }

  async create(definitions: readonly SignOffDefinition[]): Promise<string[]> {
    const rows = definitions.map((definition) => ({ ...definition, id: randomUUID() }));
    await this.unit.run(() => insertDefinitions(this.unit, rows));
    return rows.map(({ id }) => id);
  }

  async update(definitions: readonly SignOffDefinition[]): Promise<void> {
    await this.unit.run(() => updateDefinitions(this.unit, definitions));
  }
}
