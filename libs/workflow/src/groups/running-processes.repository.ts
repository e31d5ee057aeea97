import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import type { VariableValue } from '../expressions/variables.js';

@Injectable()
export class RunningProcessesRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** The keys of the versions that some instance still runs. */
  async keys(): Promise<number[]> {
    const rows = await this.unit.query<{ key: number }>(
      'SELECT DISTINCT definition_key AS key FROM workflow_instance WHERE NOT ended',
    );
    return rows.map(({ key }) => key);
  }

  /** The different values of a variable in the running instances. Few have it, and the search for its name spares parsing the others. */
  async valuesOf(variable: string): Promise<VariableValue[]> {
    const rows = await this.unit.query<{ value: string | null }>(
      `SELECT DISTINCT (state -> 'variables' -> $1::text)::text AS value FROM workflow_instance
       WHERE NOT ended AND strpos(state::text, $2) > 0`,
      [variable, JSON.stringify(variable)],
    );
    return rows.flatMap(({ value }) => (value === null ? [] : [JSON.parse(value) as VariableValue]));
  }
}
