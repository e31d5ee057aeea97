import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { processVariables } from '../definitions/workflow-variables.js';

@Injectable()
export class StoredVariablesRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** The different sets of workflow variables of all definitions and tasks, as their processes get them. */
  async distinct(): Promise<Readonly<Record<string, string>>[]> {
    const rows = await this.unit.query<{ variables: Record<string, string> }>(
      `SELECT workflow_variables AS variables FROM sign_off_definition
       UNION SELECT workflow_variables FROM sign_off_task`,
    );
    return rows.map(({ variables }) => processVariables(variables));
  }
}
