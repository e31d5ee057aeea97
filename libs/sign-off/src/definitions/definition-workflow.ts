import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  type DelegateCall,
  type DelegateResult,
  SubjectTypes,
  WorkflowDelegates,
} from 'countersign/workflow/internal';
import type { Caller } from 'countersign/security/internal';
import { TaskPlanner } from '../tasks/task-planner.js';
import { DefinitionRecords } from './definition-records.js';
import { DEFINITION } from './definition.js';

/** Joins definitions to their process, and gives its service tasks their code. */
@Injectable()
export class DefinitionWorkflow implements OnModuleInit {
  constructor(
    private readonly subjectTypes: SubjectTypes,
    private readonly delegates: WorkflowDelegates,
    private readonly records: DefinitionRecords,
    private readonly planner: TaskPlanner,
  ) {}

  onModuleInit(): void {
    const { records } = this;
    this.subjectTypes.register(DEFINITION, {
      noun: 'sign-off definition',
      visible: async (ids, caller) => (await records.visible(ids, caller)).map(({ id }) => id),
      present: (ids, caller) => records.visible(ids, caller),
      lock: () => records.lock(),
      mayEdit: (_caller, { isCandidate }) => isCandidate,
      changed: (outcomes) => records.setStandings(outcomes),
      titles: async (ids) => new Map((await records.byIds(ids)).map(({ id, name }) => [id, name])),
    });
    for (const step of ['Create', 'Import', 'Update']) {
      this.delegates.register(`signOffProcessDefinition${step}`, {
        run: (calls, { caller }) => this.publish(idsOf(calls), caller),
      });
    }
    this.delegates.register('signOffProcessDefinitionArchive', {
      run: (calls, { caller }) => this.archive(idsOf(calls), caller),
    });
    this.delegates.register('signOffProcessDefinitionDelete', {
      run: (calls, { caller }) => this.delete(idsOf(calls), caller),
    });
  }

  private async publish(ids: readonly string[], caller: Caller): Promise<void> {
    await this.records.setStage(ids, 'published');
    await this.planner.plan(await this.records.byIds(ids), caller);
  }

  private async archive(ids: readonly string[], caller: Caller): Promise<void> {
    await this.planner.withdraw(ids, caller);
    await this.records.setStage(ids, 'archived');
  }

  /** One whose tasks have been started is archived instead, since they must stay readable with it. */
  private async delete(ids: readonly string[], caller: Caller): Promise<Map<string, DelegateResult>> {
    const started = await this.planner.withdraw(ids, caller);
    await this.records.setStage([...started], 'archived');
    await this.records.setStage(
      ids.filter((id) => !started.has(id)),
      'deleted',
    );
    return new Map(ids.map((id) => [id, { variables: { hasStartedTasks: started.has(id) } }]));
  }
}

function idsOf(calls: readonly DelegateCall[]): string[] {
  return calls.map(({ id }) => id);
}
