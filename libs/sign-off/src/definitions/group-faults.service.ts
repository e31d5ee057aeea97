import { Injectable } from '@nestjs/common';
import type { ValidationError } from 'countersign/platform/internal';
import { CandidateGroupsService } from 'countersign/workflow/internal';
import { SignOffSettings } from '../sign-off-settings.js';
import type { SignOffDefinition } from './definition.js';
import { processVariables } from './workflow-variables.js';

type Terms = Pick<SignOffDefinition, 'workflowType' | 'workflowVariables'>;

/** Finds the groups of a definition or a task that nobody is in. */
@Injectable()
export class GroupFaultsService {
  constructor(
    private readonly groups: CandidateGroupsService,
    private readonly settings: SignOffSettings,
  ) {}

  async check(): Promise<(terms: Terms) => ValidationError[]> {
    const faultsOf = await this.groups.check();
    return ({ workflowType, workflowVariables }) =>
      faultsOf([this.settings.workflowTypes[workflowType] ?? ''], processVariables(workflowVariables)).map(
        (fault) => ({
          ...fault,
          fieldName: 'workflowVariables',
        }),
      );
  }
}
