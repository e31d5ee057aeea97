import { Injectable } from '@nestjs/common';
import type { Caller } from 'countersign/security/internal';
import { type Outcome, SubjectType } from 'countersign/workflow/internal';
import { DEFINITION } from '../subjects.js';
import type { StoredDefinition } from './definition.js';
import { DefinitionsRepository } from './definitions.repository.js';

/** Joins definitions to their process. */
@Injectable()
@SubjectType(DEFINITION)
export class DefinitionSubject implements SubjectType {
  readonly noun = 'sign-off definition';

  constructor(private readonly records: DefinitionsRepository) {}

  async visible(ids: readonly string[], caller: Caller): Promise<string[]> {
    return (await this.present(ids, caller)).map(({ id }) => id);
  }

  present(ids: readonly string[], caller: Caller): Promise<StoredDefinition[]> {
    return this.records.visible(ids, caller);
  }

  lock(): Promise<void> {
    return this.records.lock();
  }

  mayEdit(_caller: Caller, { isCandidate }: { isCandidate: boolean }): boolean {
    return isCandidate;
  }

  changed(outcomes: readonly Outcome[]): Promise<void> {
    return this.records.setStandings(outcomes);
  }

  async titles(ids: readonly string[]): Promise<Map<string, string>> {
    return new Map((await this.records.byIds(ids)).map(({ id, name }) => [id, name]));
  }
}
