import { Injectable } from '@nestjs/common';
import { ProcessCatalogService } from '../definitions/process-catalog.service.js';
import type { Variables } from '../expressions/variables.js';
import { possibleGroups } from './possible-groups.js';
import { RunningProcessesRepository } from './running-processes.repository.js';

/** Tells which groups the processes can give work to. */
@Injectable()
export class ProcessGroupsService {
  constructor(
    private readonly catalog: ProcessCatalogService,
    private readonly running: RunningProcessesRepository,
  ) {}

  inFiles(): string[] {
    return possibleGroups(
      this.catalog.list().map(({ definition }) => definition),
      [{}],
    );
  }

  /** With any of these sets of variables or with none, in today's files and in the earlier versions that still run. */
  async with(variableSets: readonly Variables[]): Promise<string[]> {
    const keys = await this.running.keys();
    const versions = await this.catalog.versions(keys);
    const processes = [...this.catalog.list(), ...keys.flatMap((key) => versions.get(key) ?? [])];
    const distinct = new Map(
      [{}, ...variableSets].map((variables) => [JSON.stringify(variables), variables]),
    );
    return possibleGroups(
      processes.map(({ definition }) => definition),
      [...distinct.values()],
    );
  }

  /** One set for each value that running instances have in a variable. */
  async storedSets(variable: string): Promise<Variables[]> {
    return (await this.running.valuesOf(variable)).map((value) => ({ [variable]: value }));
  }
}
