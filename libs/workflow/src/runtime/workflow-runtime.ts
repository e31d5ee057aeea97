import { Injectable } from '@nestjs/common';
import {
  CursorPart,
  forEachInTurns,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { statusElements } from '../definitions/definition.js';
import { ProcessCatalog } from '../definitions/process-catalog.js';
import { SubjectTypes } from '../extensions/subject-types.js';
import { mayPress } from '../forms/candidates.js';
import type { HistoryEntry, WorkflowDiagram, WorkflowStatus } from '../http/answers.js';
import { HistoryStore } from '../storage/history-store.js';
import { InstanceStore } from '../storage/instance-store.js';
import type { Instance } from '../storage/instance.js';
import { Buttons } from './buttons.js';
import { instanceOf } from './command-runner.js';
import type { Standing } from './commands.js';
import { demandVisible } from './demand-visible.js';
import { Stepping } from './stepping.js';
import { WorkflowCommands } from './workflow-commands.js';
import type { Workflows } from './workflows.js';

/** Answers `Workflows`: it reads instances itself, and hands commands on. */
@Injectable()
export class WorkflowRuntime implements Workflows {
  readonly start: Workflows['start'] = (...command) => this.commands.start(...command);
  readonly act: Workflows['act'] = (...command) => this.commands.act(...command);
  readonly edit: Workflows['edit'] = (...command) => this.commands.edit(...command);
  readonly signal: Workflows['signal'] = (...command) => this.commands.signal(...command);
  readonly note: Workflows['note'] = (...command) => this.commands.note(...command);

  constructor(
    private readonly commands: WorkflowCommands,
    private readonly subjectTypes: SubjectTypes,
    private readonly instances: InstanceStore,
    private readonly histories: HistoryStore,
    private readonly stepping: Stepping,
    private readonly buttons: Buttons,
    private readonly catalog: ProcessCatalog,
    private readonly unit: UnitOfWork,
  ) {}

  async find(type: string, ids: readonly string[]): Promise<Map<string, Standing>> {
    const standings = new Map<string, Standing>();
    const instances = await this.instances.read(type, ids);
    await forEachInTurns(instances, ([id, instance]) =>
      standings.set(id, this.stepping.standingOf(instance)),
    );
    return standings;
  }

  status(type: string, id: string, caller: Caller): Promise<WorkflowStatus> {
    return this.reading(type, id, caller, (instance) =>
      this.buttons.explain(this.subjectTypes.get(type), instance, caller),
    );
  }

  async statuses(type: string, ids: readonly string[], caller: Caller): Promise<Map<string, WorkflowStatus>> {
    const instances = await this.instances.read(type, ids);
    return this.buttons.show(this.subjectTypes.get(type), [...instances.values()], caller);
  }

  isCandidate(process: string, status: string, caller: Caller): boolean {
    const context = this.stepping.context({ tokens: [], variables: {} });
    return statusElements(this.catalog.newest(process).definition).some(
      (task) =>
        task.kind === 'user' &&
        task.status === status &&
        task.buttons.some((button) => mayPress(caller, task, button, [], context)),
    );
  }

  history(
    type: string,
    id: string,
    { cursor, pageSize }: PageQuery,
    caller: Caller,
  ): Promise<Page<HistoryEntry>> {
    const [after] = readCursor(cursor, CursorPart.number);
    return this.reading(type, id, caller, async () =>
      pageOf(await this.histories.read(type, id, after, pageSize + 1), pageSize, ({ version }) => [
        String(version),
      ]),
    );
  }

  wholeHistory(type: string, id: string): Promise<HistoryEntry[]> {
    return this.histories.read(type, id);
  }

  diagram(type: string, id: string, caller: Caller): Promise<WorkflowDiagram> {
    return this.reading(type, id, caller, ({ process, state: { tokens, end } }) => ({
      process: process.definition.id,
      processVersion: process.version,
      xml: process.xml,
      currentElements:
        tokens.length === 0 && end !== undefined ? [end] : [...new Set(tokens.map(({ at }) => at))],
    }));
  }

  remove(type: string, ids: readonly string[]): Promise<void> {
    return this.instances.remove(type, ids);
  }

  private reading<Answer>(
    type: string,
    id: string,
    caller: Caller,
    answer: (instance: Instance) => Answer | Promise<Answer>,
  ): Promise<Answer> {
    const subject = this.subjectTypes.get(type);
    return this.unit.run(async () => {
      await demandVisible(subject, [id], caller);
      return answer(instanceOf(await this.instances.read(type, [id]), subject, id));
    });
  }
}
