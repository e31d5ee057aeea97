import { Injectable } from '@nestjs/common';
import {
  type Cause,
  type DelegateCall,
  type DelegateResult,
  WorkflowDelegate,
} from 'countersign/workflow/internal';
import { DefinitionsRepository } from '../definitions/definitions.repository.js';
import { TaskPlannerService } from './task-planner.service.js';

/** Puts definitions in force, and plans their tasks. */
@Injectable()
@WorkflowDelegate('signOffProcessDefinitionCreate')
@WorkflowDelegate('signOffProcessDefinitionImport')
@WorkflowDelegate('signOffProcessDefinitionUpdate')
export class PublishDefinitionDelegate implements WorkflowDelegate {
  constructor(
    private readonly records: DefinitionsRepository,
    private readonly planner: TaskPlannerService,
  ) {}

  async run(calls: readonly DelegateCall[], { caller }: Cause): Promise<void> {
    const ids = calls.map(({ id }) => id);
    await this.records.setStage(ids, 'published');
    await this.planner.plan(await this.records.byIds(ids), caller);
  }
}

/** Removes the tasks that are not started, and keeps the definition readable. */
@Injectable()
@WorkflowDelegate('signOffProcessDefinitionArchive')
export class ArchiveDefinitionDelegate implements WorkflowDelegate {
  constructor(
    private readonly records: DefinitionsRepository,
    private readonly planner: TaskPlannerService,
  ) {}

  async run(calls: readonly DelegateCall[], { caller }: Cause): Promise<void> {
    const ids = calls.map(({ id }) => id);
    await this.planner.withdraw(ids, caller);
    await this.records.setStage(ids, 'archived');
  }
}

/** One whose tasks have been started is archived instead, since they must stay readable with it. */
@Injectable()
@WorkflowDelegate('signOffProcessDefinitionDelete')
export class DeleteDefinitionDelegate implements WorkflowDelegate {
  constructor(
    private readonly records: DefinitionsRepository,
    private readonly planner: TaskPlannerService,
  ) {}

  async run(calls: readonly DelegateCall[], { caller }: Cause): Promise<Map<string, DelegateResult>> {
    const ids = calls.map(({ id }) => id);
    const started = await this.planner.withdraw(ids, caller);
    await this.records.setStage([...started], 'archived');
    await this.records.setStage(
      ids.filter((id) => !started.has(id)),
      'deleted',
    );
    return new Map(ids.map((id) => [id, { variables: { hasStartedTasks: started.has(id) } }]));
  }
}
