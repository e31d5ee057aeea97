import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { Any } from 'typeorm';
import { WorkflowDefinitionEntity } from './workflow-definition.entity.js';

@Injectable()
export class DefinitionsRepository {
  constructor(private readonly unit: UnitOfWork) {}

  find(keys: number[]): Promise<WorkflowDefinitionEntity[]> {
    return this.unit.reader(WorkflowDefinitionEntity).findBy({ key: Any(keys) });
  }

  /** The latest version of the process, which is a new one if the file has changed. */
  async store(process: string, xml: string, createdAt: Date): Promise<{ key: number; version: number }> {
    const definitions = this.unit.writer(WorkflowDefinitionEntity);
    const latest = await definitions.findOne({ where: { process }, order: { version: 'DESC' } });
    if (latest?.xml === xml) return latest;
    const version = (latest?.version ?? 0) + 1;
    const { identifiers } = await definitions.insert({ process, version, xml, createdAt });
    return { key: identifiers[0]?.key as number, version };
  }
}
